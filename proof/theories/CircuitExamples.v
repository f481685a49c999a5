(** * The theorem on circuits at work

    Coq runs the checker on a small circuit, and draws facts about it from the acceptance. *)

From Coq Require Import String.
From Reachcert Require Import CircuitChecker Examples.
Open Scope N_scope.

(** The input is variable 1. Latch 0 takes [input AND NOT latch 0], which is the gate 8, and latch 1
    toggles. *)
Definition aiger : file :=
  file_of (flat_map (fun text => bytes_of text ++ [10]) ["aig 4 1 2 0 1"; "8"; "7 1"]%string ++
           [3; 3]).

(** A simulator that keeps its signals in a list. *)
Definition honest_simulator : simulator := fun net sources assumed first =>
  let entry signals v := nth (N.to_nat (to_N v)) signals 0%uint63 in
  let settle signals computed :=
    let v := of_N (len signals) in
    let own := filter (fun assumption => fst assumption =? v)%uint63 assumed in
    (signals ++ [in_group first v (fold_left assume own computed)])%list in
  let settle_gate signals '(upper, lower) :=
    let operand := literal_signal (entry signals) in
    settle signals (conjunction (operand upper) (operand lower)) in
  let signals :=
    fold_left settle_gate (gate_operands net) (fold_left settle (map signal_of sources) []) in
  let variables := map of_N (range (len signals)) in
  {| signal_at := entry signals;
     contradiction := find (fun v => negb (has_value (entry signals v))) variables |}.

(** It calls every case contradictory, which would prove anything. *)
Definition lying_simulator : simulator := fun net sources assumed first =>
  {| signal_at := signal_at (honest_simulator net sources assumed first);
     contradiction := Some 0%uint63 |}.

Definition cube (digits : string) : list byte := many (map (fun c => [c]) (bytes_of digits)).

(** One step, with one case. *)
Definition checkpoints (state : string) : list byte :=
  many [number 0 ++ cube "xx" ++ many [many [] ++ number 1];
        number 1 ++ cube state ++ many []]%list.

(** The two runs differ in latch 1. [sources] says which continues which. *)
Definition toggling (sources : list N) : list byte :=
  let runs := many [cube "x0" ++ cube "="; cube "x1" ++ cube "="]%list in
  (runs ++ many [many [] ++ number 0 ++ list_of_numbers sources])%list.

Definition circuit_file (asked vector state : string) (groups : list (list byte)) : file :=
  file_of (List.concat [
    bytes_of "REACHCIR"; number 1; number 1; number 2; number 1; repeat 0 32;
    cube "="; cube asked; many [cube vector]; checkpoints state; many groups
  ]).

Definition outcome_of (bytes : file) : outcome conclusion :=
  let? claim := check_circuit honest_simulator aiger bytes in Ok (concluded claim).

Example first_latch_is_set : outcome_of (circuit_file "10" "0" "0x" []) = Ok Initialized.
Proof. now vm_compute. Qed.

Example both_are_not : outcome_of (circuit_file "11" "0" "0x" []) = Ok Undecided.
Proof. now vm_compute. Qed.

Example wrong_word :
  outcome_of (circuit_file "10" "1" "0x" []) = Error (BrokenIn Rule.Advance [(Part.Checkpoint, 0)]).
Proof. now vm_compute. Qed.

Example false_contradiction :
  check_circuit lying_simulator aiger (circuit_file "10" "1" "0x" []) = Error BadHints.
Proof. now vm_compute. Qed.

Example runs_do_not_swap :
  outcome_of (circuit_file "11" "0" "0x" [toggling [0; 1]]) =
  Error (BrokenIn Rule.Stay [(Part.Group, 0)]).
Proof. now vm_compute. Qed.

Example latch_is_not_asked :
  outcome_of (circuit_file "10" "0" "0x" [toggling [1; 0]]) =
  Error (BrokenIn Rule.Differ [(Part.Group, 0)]).
Proof. now vm_compute. Qed.

Example verdict_as_circuit : outcome_of (verdict_file 1) = Error (BadCertificate WrongMagic 0).
Proof. now vm_compute. Qed.

Example none_accepted :
  check_circuit honest_simulator aiger (circuit_file "11" "0" "0x" [toggling [1; 0]]) =
  Ok {| input_roles := [Driven]; asked_latches := [true; true]; input_word := [[Some false]];
        known_state := [Some false; None]; concluded := Impossible |}.
Proof. now vm_compute. Qed.

Example never_initialized :
  exists C, describes_circuit (contents aiger) C /\
    sets_latches C [[Some false]] [Some false; None] /\
    forall word, keeps_roles [Driven] word -> leaves_apart C [true; true] word.
Proof.
  destruct (check_circuit_is_sound _ _ _ _ none_accepted)
    as (C & Hdescribes & _ & _ & _ & Hsets & Hnone).
  exists C.
  split; [exact Hdescribes|split; [exact Hsets|apply Hnone]].
Qed.
