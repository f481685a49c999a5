(** * Decoding a binary certificate of an answer

    Its numbers become unbounded ones, over which the rules of answers are checked. *)

From Reachcert Require Export Decode Bounds Phrases.
Local Open Scope uint63_scope.

Record answer_certificate := {
  its_question : question;
  its_word : option program;
  its_lists : evidence;
}.

(** "REACHANS". *)
Definition answer_magic : list int := [82; 69; 65; 67; 72; 65; 78; 83].

Section Fields.
  Variable f : file.

  (** No list can have more items than the file has bytes. *)
  Definition decode_list {A} (item : decoder A) : decoder (list A) := counted f (file_size f) item.

  Definition decode_number : decoder N := fun i => let? (x, i) := u32 f i in Ok (to_N x, i).
  Definition decode_numbers : decoder (list N) := fun i => decode_list decode_number i.

  Definition decode_goal : decoder goal := fun i =>
    let? (code, j) := u32 f i in
    match to_N code with
    | 0%N => Ok (Exactly, j)
    | 1%N => Ok (Within, j)
    | 2%N => Ok (One, j)
    | 3%N => Ok (Extend, j)
    | _ => Error (BadCertificate (UnknownGoal code) i)
    end.

  Definition decode_question : decoder question := fun i =>
    let? (goal, i) := decode_goal i in
    let? (from, i) := optional f decode_numbers i in
    let? (target, i) := optional f decode_numbers i in
    let? (avoid, i) := optional f decode_numbers i in
    Ok (Build_question goal from target avoid, i).

  Definition decode_word : decoder program := fun i =>
    let? (phrases, i) := decode_list (both decode_number decode_number) i in
    let? (symbols, i) := decode_numbers i in
    Ok (Build_program phrases symbols, i).

  Definition decode_items {A} (decode_content : decoder A) : decoder (list (item A)) :=
    decode_list (fun i =>
      let? (depth, i) := decode_number i in
      let? (content, i) := decode_content i in
      let? (hints, i) := decode_numbers i in
      Ok (Build_item A depth content hints, i)).

  Definition decode_cover : decoder cover := fun i =>
    let? (is_exact, states, i) := both (flag f) decode_numbers i in
    Ok (Build_cover is_exact states, i).

  Definition decode_pattern : decoder pattern := fun i =>
    let? (classes, i) := decode_list decode_numbers i in
    Ok (pattern_of classes, i).

  Definition decode_evidence : decoder evidence := fun i =>
    let? (images, i) := optional f (decode_items decode_cover) i in
    let? (preimages, i) :=
      optional f (both (optional f decode_numbers) (decode_items decode_pattern)) i in
    let? (predecessors, i) := optional f (both (flag f) (decode_items decode_numbers)) i in
    Ok (Build_evidence images preimages predecessors, i).

  Definition decode_answer (T : table) : outcome answer_certificate :=
    let? i := check_header T f answer_magic in
    let? (Q, i) := decode_question i in
    let? (word, i) := optional f decode_word i in
    let? (e, i) := decode_evidence i in
    require i =? file_size f else BadCertificate TrailingBytes i ;;
    Ok {| its_question := Q; its_word := word; its_lists := e |}.
End Fields.
