(** * The rule [cases]: the leaves of a tree of splits leave nothing out

    The leaves come depth first, with the value 0 before 1. Each has only the splits that lie
    between it and the branch that it starts. *)

From Reachcert Require Export Refusal.

Section Cases.
  Context {split case : Type} (splits_of : case -> list split).

  (** The splits on the way to a leaf with their values, the latest first. *)
  Local Notation path := (list (split * bool)).

  Definition descend (assumed : path) (splits : list split) : path :=
    fold_left (fun assumed s => (s, false) :: assumed) splits assumed.

  (** Takes the other value of the latest split that still has one. *)
  Fixpoint backtrack (assumed : path) : option path :=
    match assumed with
    | [] => None
    | (s, false) :: earlier => Some ((s, true) :: earlier)
    | (_, true) :: earlier => backtrack earlier
    end.

  (** [branch] is where the next case starts, unless the tree is whole. *)
  Fixpoint check_cases_from (check : case -> path -> outcome unit) (branch : option path)
      (cases : list case) : outcome unit :=
    match cases, branch with
    | [], None => Ok tt
    | c :: rest, Some assumed =>
        let assumed := descend assumed (splits_of c) in
        let? _ := check c assumed in
        check_cases_from check (backtrack assumed) rest
    | _, _ => Error (Broken Rule.Cases None)
    end.

  Definition check_cases check : list case -> outcome unit := check_cases_from check (Some []).

  (** The real value of each split. *)
  Variable truth : split -> bool.

  Definition assumptions_hold (assumed : path) : Prop :=
    Forall (fun assumption => truth (fst assumption) = snd assumption) assumed.

  (** The real values lie in a branch that comes after this path. *)
  Fixpoint lies_ahead (assumed : path) : Prop :=
    match assumed with
    | [] => False
    | (s, b) :: earlier =>
        b = false /\ assumptions_hold ((s, true) :: earlier) \/ lies_ahead earlier
    end.

  Definition is_pending (assumed : path) : Prop := assumptions_hold assumed \/ lies_ahead assumed.

  Lemma descend_pending splits : forall assumed,
    is_pending assumed -> is_pending (descend assumed splits).
  Proof.
    induction splits as [|s splits IH]; intros assumed Hpending; [exact Hpending|].
    apply IH.
    unfold is_pending, assumptions_hold in *.
    cbn [lies_ahead].
    unfold assumptions_hold.
    rewrite !Forall_cons_iff.
    cbn [fst snd].
    destruct (truth s); tauto.
  Qed.

  Lemma backtrack_pending assumed :
    lies_ahead assumed -> exists branch, backtrack assumed = Some branch /\ is_pending branch.
  Proof.
    unfold is_pending.
    induction assumed as [|[s [|]] earlier IH]; [easy|now intros [[]|?%IH]|].
    exists ((s, true) :: earlier).
    cbn [backtrack lies_ahead] in *.
    tauto.
  Qed.

  Theorem check_cases_sound check cases :
    check_cases check cases = Ok tt ->
    exists c assumed, assumptions_hold assumed /\ check c assumed = Ok tt.
  Proof.
    unfold check_cases.
    assert (Hpending : is_pending []) by (left; constructor).
    revert Hpending.
    generalize ([] : path).
    induction cases as [|c rest IH]; intros branch Hpending; [discriminate|].
    intros ([] & Hc & Hrest)%let_ok.
    destruct (descend_pending (splits_of c) _ Hpending) as [Hhere|Hahead]; [eauto|].
    apply backtrack_pending in Hahead as (later & Hlater & Hahead).
    rewrite Hlater in Hrest.
    exact (IH _ Hahead Hrest).
  Qed.
End Cases.
