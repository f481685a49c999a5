(** * The checker of verdicts, and the theorem that Spec.v states of it *)

From Reachcert Require Export Complements Soundness.

Definition check_verdict (claim : report) : bool :=
  match reported_sets claim with
  | [] => reported_verdict claim
  | _ => negb (reported_verdict claim)
  end.

Lemma check_verdict_sound claim : check_verdict claim = true -> rule_verdict (decision_of claim).
Proof.
  unfold check_verdict, rule_verdict, decision_of.
  now destruct (reported_sets claim), (reported_verdict claim).
Qed.

Definition check_rules (T : table) (H : hints) (h : list entry) (claim : report) : outcome unit :=
  let? r := check_history T H h in
  require check_owners T H r else BadHints ;;
  require check_acyclic H r else Broken Rule.Acyclic None ;;
  let? _ := check_sets T H r (reported_sets claim) in
  require check_verdict claim else Broken Rule.Verdict None ;;
  Ok tt.

Theorem check_rules_sound T H h claim :
  complete (automaton_of T) -> check_rules T H h claim = Ok tt ->
  valid (automaton_of T) {| history := map step_of h; claim := decision_of claim |}.
Proof.
  intros Hcomplete (r & Hhistory & Hrest)%let_ok.
  apply (check_history_sound _ _ _ _ Hcomplete) in Hhistory as (g & Hbuilds & Hr).
  apply require_ok in Hrest as [Howners Hrest].
  apply require_ok in Hrest as [Hacyclic%(check_acyclic_sound T H r g Hr Howners) Hrest].
  apply let_ok in Hrest as ([] & Hsets%(check_sets_sound T H r g Hcomplete Hr Howners) & Hrest).
  apply require_ok in Hrest as [Hverdict%check_verdict_sound _].
  unfold decision_of in *.
  rewrite (map_ext _ _ (map_ext _ _ value_eq)) in *.
  now exists g.
Qed.

(** The untrusted code. The last two fields are for answers: see Phrases.v and Apart.v. *)
Record oracle := {
  find_numbers : file -> int -> int;
  find_hints : table -> list entry -> hints;
  make_array : list state -> N -> state;
  find_masks : list (int * list int) -> int -> int;
}.

Definition check (untrusted : oracle) (text bytes : file) : outcome report :=
  let? T := read_table text (find_numbers untrusted text) in
  let? (h, claim) := decode T bytes in
  let? _ := check_rules T (find_hints untrusted T h) h claim in
  Ok claim.

Theorem check_is_sound : forall oracle, sound correct_report (check oracle).
Proof.
  intros oracle text bytes report Hcheck.
  apply let_ok in Hcheck as (T & [Hdescribes Hcomplete]%read_table_sound & Hcheck).
  destruct (decode T bytes) as [[h claim]|]; [|discriminate].
  apply let_ok in Hcheck as ([] & Hvalid%(check_rules_sound _ _ _ _ Hcomplete) & [= <-]).
  exists (automaton_of T).
  now apply rules_suffice in Hvalid.
Qed.
