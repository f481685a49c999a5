(** * The checker of circuits, and the theorems that CircuitSpec.v states of it *)

From Reachcert Require Export AnswerChecker Checkpoints Groups.

Definition is_settled (is_asked : bool) (digit : option bool) : bool :=
  negb is_asked || is_present digit.

Lemma all_settled_spec asked cube : Loop.all_pairs is_settled asked cube = true -> knows asked cube.
Proof.
  intros Hpairs%Loop.all_pairs_Forall2 latch.
  unfold bit_at.
  generalize (N.to_nat latch).
  induction Hpairs as [|is_asked digit ? ? Hsettled _ IH]; intros [|k]; try easy; [|apply IH].
  cbn [nth].
  now intros -> ->.
Qed.

(** A word cannot set a latch on which two of its runs differ. *)
Lemma apart_is_not_set C asked word :
  leaves_apart C asked word -> ~ exists cube, sets_latches C word cube /\ knows asked cube.
Proof.
  intros (state & state' & latch & Hstate & Hstate' & Hasked & Hdiffer) (cube & Hsets & Hknows).
  apply Hknows in Hasked.
  destruct (nth_error cube (N.to_nat latch)) as [digit|] eqn:Hdigit.
  - rewrite (nth_error_nth _ _ _ Hdigit) in Hasked.
    pose proof (Forall2_nth _ _ _ false (Hsets _ Hstate) _ _ Hdigit) as [|Hown]; [easy|].
    pose proof (Forall2_nth _ _ _ false (Hsets _ Hstate') _ _ Hdigit) as [|Hother]; [easy|].
    unfold bit_at in Hdiffer.
    congruence.
  - now apply Hasked, nth_overflow, nth_error_None.
Qed.

Definition check_circuit (simulate : simulator) (aiger bytes : file) : outcome initialization :=
  let? net := read_netlist aiger in
  let? c := decode_circuit bytes net in
  let roles := its_roles c in
  let asked := its_asked c in
  require (Loop.len roles =? to_N (input_total net)) && is_state net asked
    else Broken Rule.Question None ;;
  let? final := check_checkpoints simulate net roles (its_vectors c) (its_checkpoints c) in
  let? _ := check_groups simulate net roles asked (its_groups c) in
  let state := Loop.map known final in
  Ok {|
    input_roles := roles;
    asked_latches := asked;
    input_word := Loop.map (Loop.map known) (its_vectors c);
    known_state := state;
    concluded :=
      if is_empty (its_groups c)
      then if Loop.all_pairs is_settled asked state then Initialized else Undecided
      else Impossible;
  |}.

Theorem check_circuit_is_sound : forall simulator, sound_on_circuits (check_circuit simulator).
Proof.
  intros simulate aiger bytes claim (net & [Hdescribes Hnet]%read_netlist_sound & Hcheck)%let_ok.
  apply let_ok in Hcheck as (c & _ & [Hquestion Hcheck]%require_ok).
  apply andb_prop in Hquestion as [Hroles%N.eqb_eq Hasked%is_state_spec].
  rewrite Loop.len_eq, to_N_eq in Hroles.
  apply let_ok in Hcheck as (final & Hword & ([] & Hgroups & [= <-])%let_ok).
  apply (check_checkpoints_sound _ _ _ _ _ Hnet _ Hroles) in Hword as [Hkeeps Hsets].
  exists (circuit_of net).
  split; [exact Hdescribes|].
  unfold correct_initialization.
  cbn [input_roles asked_latches input_word known_state concluded].
  rewrite !Loop.map_eq, (map_ext _ _ (Loop.map_eq known)).
  repeat split; try assumption.
  destruct (is_empty _) eqn:Hempty.
  - destruct (Loop.all_pairs _ _ _) eqn:Hsettled; [now apply all_settled_spec|easy].
  - intros word Hword%(check_groups_sound _ _ _ _ _ Hnet Hroles _ Hgroups Hempty).
    auto using apart_is_not_set.
Qed.

Theorem circuits_are_a_third_kind : forall oracle simulator,
  exclusive (check oracle) (check_circuit simulator) /\
  exclusive (check_answer oracle) (check_circuit simulator).
Proof.
  intros oracle simulate.
  split; intros table aiger bytes claim claim' (T & _ & Hother)%let_ok Hcircuit.
  1: destruct (decode T bytes) as [c|] eqn:Hdecoded; [|discriminate].
  2: apply let_ok in Hother as (c & Hdecoded & _).
  all: apply let_ok in Hdecoded as (i & (after & Hmagic)%check_header_magic & _).
  all: apply let_ok in Hcircuit as (net & _ & (c' & Hcircuit & _)%let_ok).
  all: apply let_ok in Hcircuit as (i' & (after' & Hmagic')%check_label_magic & _).
  all: rewrite Hmagic in Hmagic'; discriminate Hmagic'.
Qed.
