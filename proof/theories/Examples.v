(** * The theorems at work

    A checker that refused everything would be sound too. Here Coq runs ours on the example of
    docs/certificates.md and on some answers, and draws facts about an automaton from their
    acceptance. *)

From Coq Require Import Ascii String.
From Reachcert Require Import AnswerChecker.
Open Scope N_scope.

Definition bytes_of (text : string) : list byte := map N_of_ascii (list_ascii_of_string text).

Definition array_of (l : list N) (i : int) : int := of_N (nth (N.to_nat (to_N i)) l 0).

Definition file_of (bytes : list byte) : file :=
  {| file_size := of_N (len bytes); byte_at := array_of bytes |}.

(** One letter, which sends both states to state 1. *)
Definition text : file := file_of (bytes_of "1 2  1 1  # k, n and the targets").

Definition header (magic : string) : list byte :=
  List.concat [bytes_of magic; [1; 0; 0; 0]; [2; 0; 0; 0]; [1; 0; 0; 0]; repeat 0 32].

(** ** Verdicts *)

Definition verdict_file (verdict_code : byte) : file :=
  file_of (List.concat [
    header "REACHCRT"; [verdict_code; 0; 0; 0];
    (* One step: vertex 0, no prefix, letter 0, target 1, no cycle. *)
    [1; 0; 0; 0; 0; 0; 0; 0]; [0; 0; 0; 0]; [0]; [0; 0; 0; 0]; [1; 0; 0; 0]; repeat 0 8;
    (* One complement: {1}. *)
    [1; 0; 0; 0; 0; 0; 0; 0]; [1; 0; 0; 0; 0; 0; 0; 0]; [1; 0; 0; 0]
  ]).

Definition hints_with (excluded_hull : span) : hints := {|
  edges := {| added_at _ := 0; time_of v := v |};
  merges := {| added_at _ := 0; time_of _ := 0 |};
  target_of _ := 1;
  span_of v := {| start := v; stop := v + 1 |};
  state_at p := p;
  image_span _ _ := {| start := 0; stop := 0 |};
  excluded_span _ := excluded_hull;
  excluded_ends _ := [0];
  sources _ x := if x =? 1 then [0; 1] else [];
  owner q := q;
  origin _ _ := 0;
  rank v := 1 - v;
|}%uint63.

Definition oracle_with (excluded_hull : span) : oracle := {|
  find_numbers _ := array_of [1; 2; 1; 1];
  find_hints _ _ := hints_with excluded_hull;
  make_array targets i := nth (N.to_nat i) targets 0;
  find_masks _ _ := Uint63.max_int;
|}.

Definition honest := oracle_with {| start := 0; stop := 1 |}.
Definition lying := oracle_with {| start := 0; stop := 0 |}.

Example accepted :
  check honest text (verdict_file 1) =
  Ok {| reported_verdict := false; reported_sets := [[1%uint63]] |}.
Proof. now vm_compute. Qed.

Example flipped_verdict : check honest text (verdict_file 0) = Error (Broken Rule.Verdict None).
Proof. now vm_compute. Qed.

Example wrong_hint : check lying text (verdict_file 1) = Error BadHints.
Proof. now vm_compute. Qed.

Example not_completely_reachable :
  exists M, describes (contents text) M /\ ~ completely_reachable M.
Proof.
  destruct (check_is_sound _ _ _ _ accepted) as (M & Hdescribes & _ & Hverdict & _).
  exists M.
  now rewrite <- Hverdict.
Qed.

Example wrong_array :
  check honest (file_of (bytes_of "1 2  1 0")) (verdict_file 1) = Error BadHints.
Proof. now vm_compute. Qed.

(** The last target is 1 modulo 2^63, so a reader that wrapped around would accept the array. *)
Example no_wrapping :
  check honest (file_of (bytes_of "1 2  1 9223372036854775809")) (verdict_file 1) = Error BadHints.
Proof. now vm_compute. Qed.

(** ** Answers. The numbers here are all below 256. *)

Definition number (x : N) : list byte := [x; 0; 0; 0].
Definition many (l : list (list byte)) : list byte := number (len l) ++ number 0 ++ List.concat l.
Definition list_of_numbers (l : list N) : list byte := many (map number l).
Definition absent : list byte := [0].
Definition present (field : list byte) : list byte := 1 :: field.

Definition word (phrases : list (N * N)) (symbols : list N) : list byte :=
  present (many (map (fun '(x, y) => number x ++ number y) phrases) ++ list_of_numbers symbols).

(** Each list has one item, of depth 0. *)
Definition one_item (content : list byte) (hints : list N) : list byte :=
  many [number 0 ++ content ++ list_of_numbers hints].

Definition no_list : list byte := absent ++ absent ++ absent.
Definition one_image (states hints : list N) : list byte :=
  present (one_item (0 :: list_of_numbers states) hints) ++ absent ++ absent.
Definition one_class (states hints : list N) : list byte :=
  absent ++ present (absent ++ one_item (many [list_of_numbers states]) hints) ++ absent.
Definition one_complement (states hints : list N) : list byte :=
  absent ++ absent ++ present (1 :: one_item (list_of_numbers states) hints).

(** The question starts from all states, and avoids none. *)
Definition answer_file (goal_code : N) (states : list state) (word lists : list byte) : file :=
  file_of (List.concat [
    header "REACHANS"; number goal_code; absent; present (list_of_numbers states); absent;
    word; lists
  ]).

Definition try (goal_code : N) (states : list state) (word lists : list byte) : outcome finding :=
  let? claim := check_answer honest text (answer_file goal_code states word lists) in
  Ok (found claim).

Local Notation exactly := 0 (only parsing).
Local Notation within := 1 (only parsing).
Local Notation extend := 3 (only parsing).
Local Notation broken rule := (Error (Broken rule None)) (only parsing).

Example empty_word : try within [0; 1] (word [] []) no_list = Ok (Found [] 0 true).
Proof. now vm_compute. Qed.

Example empty_word_misses : try within [1] (word [] []) no_list = broken Rule.End.
Proof. now vm_compute. Qed.

Example empty_target : try within [] (word [] []) no_list = broken Rule.Question.
Proof. now vm_compute. Qed.

Example no_word_and_no_list : try within [0] absent no_list = broken Rule.Shape.
Proof. now vm_compute. Qed.

Example no_image :
  try within [0] absent (present (many []) ++ absent ++ absent) = broken Rule.Start.
Proof. now vm_compute. Qed.

Example empty_image : try within [1] absent (one_image [] [0]) = broken Rule.Goal.
Proof. now vm_compute. Qed.

Example empty_class : try within [0] absent (one_class [] [0]) = broken Rule.Shape.
Proof. now vm_compute. Qed.

Example word_of_phrases :
  let twice := Join (Letter 0) (Letter 0) in
  try exactly [1] (word [(0, 0); (1, 1)] [2; 0]) no_list =
  Ok (Found [Join twice twice; Letter 0] 5 false).
Proof. now vm_compute. Qed.

Example shortest : try within [1] (word [] [0]) (one_image [0] []) = Ok (Found [Letter 0] 1 true).
Proof. now vm_compute. Qed.

Example not_shortest : try within [1] (word [] [0; 0]) (one_image [0] []) = broken Rule.Depth.
Proof. now vm_compute. Qed.

Example none_by_images : try within [0] absent (one_image [1] [0]) = Ok (NoWord false).
Proof. now vm_compute. Qed.

Example none_by_preimages : try within [0] absent (one_class [0] [0]) = Ok (NoWord false).
Proof. now vm_compute. Qed.

Example wrong_step : try within [1] absent (one_class [1] [0]) = broken Rule.Step.
Proof. now vm_compute. Qed.

Example answer_as_verdict :
  let bytes := answer_file within [1] (word [] [0]) no_list in
  check honest text bytes = Error (BadCertificate WrongMagic 0).
Proof. now vm_compute. Qed.

Example verdict_as_answer :
  check_answer honest text (verdict_file 1) = Error (BadCertificate WrongMagic 0).
Proof. now vm_compute. Qed.

Definition extend_0 : question :=
  {| goal_of := Extend; from := None; target := Some [0]; avoid := None |}.

Example witness_accepted :
  check_answer honest text (answer_file extend [0; 0] absent (one_complement [1] [0])) =
  Ok {| asked := extend_0; found := NoWord true |}.
Proof. now vm_compute. Qed.

Example is_a_witness : exists M, describes (contents text) M /\ witness M (targets extend_0).
Proof.
  destruct (check_answer_is_sound _ _ _ _ witness_accepted) as (M & Hdescribes & _ & Hcorrect).
  destruct Hcorrect as (_ & _ & Hwitness).
  eauto.
Qed.
