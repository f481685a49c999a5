(** * From a closed list of sets to the verdict

    Points 3 and 4 of "Why they suffice" in docs/method.md. There is no graph here: the hypotheses
    are what Soundness.v draws from it. *)

From Coq Require Import Wf_nat.
From Reachcert Require Export Words.

Section Witnesses.
  Variables (M : automaton) (sets : list (list state)).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  Definition listed (A : set) : Prop := In (complement M A) sets.
  Definition dominated (A : set) : Prop := listed A \/ exists B, listed B /\ size M A < size M B.

  Record closed_list : Prop := {
    sets_NoDup : NoDup sets;
    sets_are_complements : forall C, In C sets -> exists A, C = complement M A;
    sets_disjoint : forall C D q, In C sets -> In D sets -> In q C -> In q D -> C = D;
    listed_size : forall A, listed A -> 0 < size M A < n;
    listed_same_size : forall A B, listed A -> listed B -> size M A = size M B;
    listed_preimage : forall A a,
      listed A -> a < k -> (forall x, excluded M a x -> A x = false) -> listed (preimage M [a] A);
    extendable_or_dominated : forall A, nonempty M A -> proper M A -> extendable M A \/ dominated A;
  }.

  Hypothesis M_complete : complete M.
  Hypothesis closed : closed_list.

  (** ** Point 3: large sets are reachable *)

  Lemma reachable_or_dominated A : nonempty M A -> reachable M A \/ dominated A.
  Proof.
    induction A as [A IH] using (induction_ltof1 _ (fun A => N.to_nat (n - size M A))).
    intros Hnonempty.
    destruct (proper_or_full M A) as [Hproper|Hfull].
    - destruct (extendable_or_dominated closed A Hnonempty Hproper)
        as [(T & Hpredecessor & Hlarger)|Hdominated]; [|now right].
      destruct (IH T) as [Hreachable|[Hlisted|(B & Hlisted & Hsmaller)]].
      + pose proof (size_others M T).
        unfold ltof.
        lia.
      + apply nonempty_size.
        lia.
      + left.
        now apply (predecessor_trans M M_complete _ T).
      + right; right.
        now exists T.
      + right; right.
        exists B.
        split; [exact Hlisted|lia].
    - left.
      exists [].
      split; [constructor|].
      intros x Hx.
      split; [now exists x|auto].
  Qed.

  (** ** Point 4: the listed sets are the maximal witnesses *)

  Lemma listed_ext A B : (forall q, q < n -> B q = A q) -> listed A -> listed B.
  Proof.
    intros Hsame.
    unfold listed.
    now rewrite (complement_ext M B A).
  Qed.

  (** [T] lies in the preimage of [A], which is listed and so no larger than [T]. *)
  Lemma listed_letter_predecessor a T A : a < k -> maps_onto M [a] T A -> listed A -> listed T.
  Proof.
    intros Ha Honto HA.
    assert (Hpreimage : listed (preimage M [a] A)).
    { apply (listed_preimage closed); try assumption.
      intros x [Hx Hnone].
      apply not_true_is_false.
      intros (q & Hq & _ & Hnext)%(Honto x Hx).
      now apply (Hnone q). }
    apply (listed_ext (preimage M [a] A)); [|exact Hpreimage].
    apply (only_predecessor M M_complete a T A Ha Honto).
    now rewrite (listed_same_size closed _ _ Hpreimage HA).
  Qed.

  Lemma listed_predecessor T A : predecessor M T A -> listed A -> listed T.
  Proof.
    intros (w & Hw & Honto) HA.
    revert T Honto.
    induction Hw as [|a w Ha Hw IH]; intros T Honto.
    - exact (listed_ext A T (maps_onto_nil M T A Honto) HA).
    - apply (listed_letter_predecessor a T _ Ha (maps_onto_image M [a] T)), IH.
      now apply maps_onto_cons.
  Qed.

  Lemma listed_witness A : listed A -> witness M A.
  Proof.
    intros HA.
    repeat split.
    - now apply nonempty_size, (listed_size closed).
    - now apply proper_size, (listed_size closed).
    - intros T HT%listed_predecessor; [|exact HA].
      now rewrite (listed_same_size closed T A).
    - intros T U q HT HU.
      apply (sets_disjoint closed); now apply (listed_predecessor _ A).
  Qed.

  Lemma witness_unreachable A : witness M A -> unreachable M A.
  Proof.
    intros (Hnonempty & Hproper%proper_size & Hnone_larger & _).
    split; [exact Hnonempty|].
    intros Hsize%Hnone_larger.
    rewrite size_all_states in Hsize.
    lia.
  Qed.

  (** For any property between "listed" and "unreachable", the listed sets are the largest. *)
  Lemma largest_iff_listed (P : set -> Prop) :
    (forall A, listed A -> P A) -> (forall A, P A -> unreachable M A) ->
    forall A, largest M P A <-> listed A.
  Proof.
    intros Hlower Hupper.
    assert (Hdominated : forall A, P A -> dominated A).
    { intros A [Hnonempty Hunreachable]%Hupper.
      now destruct (reachable_or_dominated A Hnonempty). }
    intros A.
    split.
    - intros [[HA|(B & HB & Hsmaller)]%Hdominated Hlargest]; [exact HA|].
      specialize (Hlargest B (Hlower B HB)).
      lia.
    - intros HA.
      split; [auto|].
      intros B [HB|(B' & HB' & Hsmaller)]%Hdominated.
      + now rewrite (listed_same_size closed B A).
      + rewrite (listed_same_size closed A B' HA HB').
        lia.
  Qed.

  Lemma lists_largest (P : set -> Prop) :
    (forall A, listed A -> P A) -> (forall A, P A -> unreachable M A) ->
    lists_complements M (largest M P) sets.
  Proof.
    intros Hlower Hupper.
    split; [apply closed|].
    intros C.
    setoid_rewrite (largest_iff_listed P Hlower Hupper).
    split; [intros HC|now intros (A & HA & ->)].
    destruct (sets_are_complements closed C HC) as (A & ->).
    now exists A.
  Qed.

  Lemma empty_iff_completely_reachable : sets = [] <-> completely_reachable M.
  Proof.
    split.
    - intros Hempty A HA.
      destruct (reachable_or_dominated A HA) as [Hreachable|Hdominated]; [exact Hreachable|].
      unfold dominated, listed in Hdominated.
      rewrite Hempty in Hdominated.
      now destruct Hdominated as [[]|(B & [] & _)].
    - intros Hall.
      apply incl_l_nil.
      intros C HC.
      destruct (sets_are_complements closed C HC) as (A & ->).
      apply listed_witness, witness_unreachable in HC as [Hnonempty Hunreachable].
      now apply Hunreachable, Hall.
  Qed.

  Theorem closed_list_correct is_yes :
    (is_yes = true <-> sets = []) -> correct M {| verdict := is_yes; complements := sets |}.
  Proof.
    intros Hverdict.
    split; [|split].
    - now rewrite <- empty_iff_completely_reachable.
    - apply lists_largest; auto using listed_witness, witness_unreachable.
    - apply lists_largest; auto using listed_witness, witness_unreachable.
  Qed.
End Witnesses.
