(** * The checker of verdicts, and the theorem that Spec.v states of it *)

From Reachcert Require Export Complements Decode Soundness.

Definition check_verdict (claim : decision) : bool :=
  match complements claim with
  | [] => verdict claim
  | _ => negb (verdict claim)
  end.

Lemma check_verdict_sound claim : check_verdict claim = true -> rule_verdict claim.
Proof.
  unfold check_verdict, rule_verdict.
  now destruct (complements claim), (verdict claim).
Qed.

Definition check_rules (M : automaton) (H : hints) (c : certificate) : outcome unit :=
  let? r := check_history M H (history c) in
  require check_owners M H r else BadHints ;;
  let L := list_finals M H in
  require check_acyclic H r L else Broken Rule.Acyclic None ;;
  let? _ := check_sets M H r L (complements (claim c)) in
  require check_verdict (claim c) else Broken Rule.Verdict None ;;
  Ok tt.

Theorem check_rules_sound M H c : complete M -> check_rules M H c = Ok tt -> valid M c.
Proof.
  intros Hcomplete (r & Hhistory & Hrest)%let_ok.
  apply (check_history_sound _ _ _ _ Hcomplete) in Hhistory as (g & Hbuilds & Hr).
  apply require_ok in Hrest as [HL%(list_finals_sound M H r g Hr) Hrest].
  apply require_ok in Hrest as [Hacyclic%(check_acyclic_sound M H r g Hr _ HL) Hrest].
  apply let_ok in Hrest as ([] & Hsets%(check_sets_sound M H r _ g Hcomplete Hr HL) & Hrest).
  apply require_ok in Hrest as [Hverdict%check_verdict_sound _].
  now exists g.
Qed.

(** The untrusted code. *)
Record oracle := {
  make_array : list state -> N -> state;
  find_hints : automaton -> list step -> hints;
}.

Definition check (untrusted : oracle) (table bytes : list byte) : outcome decision :=
  let? M := read_table (make_array untrusted) table in
  let? c := decode M bytes in
  let? _ := check_rules M (find_hints untrusted M (history c)) c in
  Ok (claim c).

Theorem check_is_sound : forall oracle, sound correct (check oracle).
Proof.
  intros oracle table bytes decision Hcheck.
  apply let_ok in Hcheck as (M & [Hdescribes Hcomplete]%read_table_sound & Hcheck).
  apply let_ok in Hcheck as (c & _ & Hcheck).
  apply let_ok in Hcheck as ([] & Hvalid%(check_rules_sound _ _ _ Hcomplete) & [= <-]).
  exists M.
  auto using rules_suffice.
Qed.
