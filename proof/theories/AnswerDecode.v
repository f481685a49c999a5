(** * Decoding a binary certificate of an answer *)

From Reachcert Require Export Decode Bounds Phrases.

Record answer_certificate := {
  its_question : question;
  its_word : option program;
  its_lists : evidence;
}.

Definition both {A B} (first : decoder A) (second : decoder B) : decoder (A * B) := fun bytes =>
  let? (x, rest) := first bytes in
  let? (y, rest) := second rest in
  Ok (x, y, rest).

Definition decode_goal : decoder goal := fun bytes =>
  let? (code, rest) := u32 bytes in
  match code with
  | 0 => Ok (Exactly, rest)
  | 1 => Ok (Within, rest)
  | 2 => Ok (One, rest)
  | 3 => Ok (Extend, rest)
  | _ => Error (BadCertificate (UnknownGoal code) bytes)
  end.

Section Fields.
  (** The size of the file. No list in it can have more items. *)
  Variable limit : N.

  Definition decode_numbers : decoder (list N) := counted limit u32.

  Definition decode_question : decoder question := fun bytes =>
    let? (goal, rest) := decode_goal bytes in
    let? (from, rest) := optional decode_numbers rest in
    let? (target, rest) := optional decode_numbers rest in
    let? (avoid, rest) := optional decode_numbers rest in
    Ok (Build_question goal from target avoid, rest).

  Definition decode_word : decoder program := fun bytes =>
    let? (phrases, rest) := counted limit (both u32 u32) bytes in
    let? (symbols, rest) := decode_numbers rest in
    Ok (Build_program phrases symbols, rest).

  Definition decode_items {A} (decode_content : decoder A) : decoder (list (item A)) :=
    counted limit (fun bytes =>
      let? (depth, rest) := u32 bytes in
      let? (content, rest) := decode_content rest in
      let? (hints, rest) := decode_numbers rest in
      Ok (Build_item A depth content hints, rest)).

  Definition decode_cover : decoder cover := fun bytes =>
    let? (is_exact, states, rest) := both flag decode_numbers bytes in
    Ok (Build_cover is_exact states, rest).

  Definition decode_pattern : decoder pattern := fun bytes =>
    let? (classes, rest) := counted limit decode_numbers bytes in
    Ok (pattern_of classes, rest).

  Definition decode_evidence : decoder evidence := fun bytes =>
    let? (images, rest) := optional (decode_items decode_cover) bytes in
    let? (preimages, rest) :=
      optional (both (optional decode_numbers) (decode_items decode_pattern)) rest in
    let? (predecessors, rest) := optional (both flag (decode_items decode_numbers)) rest in
    Ok (Build_evidence images preimages predecessors, rest).
End Fields.

(** "REACHANS". *)
Definition answer_magic : list byte := [82; 69; 65; 67; 72; 65; 78; 83].

Definition decode_answer (M : automaton) (bytes : list byte) : outcome answer_certificate :=
  let limit := Loop.len bytes in
  let? rest := check_header answer_magic M bytes in
  let? (Q, rest) := decode_question limit rest in
  let? (word, rest) := optional (decode_word limit) rest in
  let? (e, rest) := decode_evidence limit rest in
  require is_empty rest else BadCertificate TrailingBytes rest ;;
  Ok {| its_question := Q; its_word := word; its_lists := e |}.
