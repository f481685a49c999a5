(** * Sets of states and their sizes *)

From Reachcert Require Export Lists.

Definition others (A : set) : set := fun q => negb (A q).

Section Sets.
  Variable M : automaton.
  Local Notation n := (state_count M).

  Definition subset (A B : set) : Prop := forall q, q < n -> A q = true -> B q = true.
  Definition misses (A B : set) : Prop := forall q, q < n -> A q = true -> B q = false.

  Lemma in_elements A q : In q (elements M A) <-> q < n /\ A q = true.
  Proof.
    unfold elements.
    now rewrite filter_In, in_range.
  Qed.

  Lemma in_complement A q : In q (complement M A) <-> q < n /\ A q = false.
  Proof.
    unfold complement.
    now rewrite in_elements, negb_true_iff.
  Qed.

  Lemma elements_NoDup A : NoDup (elements M A).
  Proof. apply ascending_NoDup, filter_range_ascending. Qed.

  Lemma elements_ext A B : (forall q, q < n -> A q = B q) -> elements M A = elements M B.
  Proof.
    intros Hsame.
    apply filter_ext_in.
    intros q Hq%in_range.
    now apply Hsame.
  Qed.

  Lemma elements_inj A B : elements M A = elements M B -> forall q, q < n -> A q = B q.
  Proof.
    intros Hsame q Hq%in_range.
    exact (ext_in_filter _ _ _ Hsame q Hq).
  Qed.

  Lemma complement_ext A B : (forall q, q < n -> A q = B q) -> complement M A = complement M B.
  Proof.
    intros Hsame.
    apply elements_ext.
    intros q Hq.
    now rewrite Hsame.
  Qed.

  Lemma complement_others A : complement M (others A) = elements M A.
  Proof.
    apply elements_ext.
    intros q _.
    apply negb_involutive.
  Qed.

  Lemma nonempty_or_empty A : nonempty M A \/ (forall q, q < n -> A q = false).
  Proof. apply search_below. Qed.

  Lemma proper_or_full A : proper M A \/ (forall q, q < n -> A q = true).
  Proof.
    destruct (nonempty_or_empty (others A)) as [(q & Hq & Hout%negb_true_iff)|Hfull].
    - left.
      now exists q.
    - right.
      intros q Hq.
      now apply negb_false_iff, Hfull.
  Qed.

  (** ** Sizes *)

  Lemma size_le_len A l : incl (elements M A) l -> size M A <= len l.
  Proof. apply NoDup_incl_len, elements_NoDup. Qed.

  Lemma size_ext A B : (forall q, q < n -> A q = B q) -> size M A = size M B.
  Proof.
    intros Hsame.
    unfold size.
    now rewrite (elements_ext A B).
  Qed.

  Lemma subset_incl A B : subset A B -> incl (elements M A) (elements M B).
  Proof.
    intros Hsub q [Hq HA]%in_elements.
    apply in_elements.
    auto.
  Qed.

  Lemma subset_size A B : subset A B -> size M A <= size M B.
  Proof.
    intros Hsub.
    now apply size_le_len, subset_incl.
  Qed.

  (** A subset that is as large as the set is all of it. *)
  Lemma subset_fills A B : subset A B -> size M B <= size M A -> subset B A.
  Proof.
    intros Hsub%subset_incl Hsize q Hq HB.
    apply (NoDup_length_incl (elements_NoDup A)) in Hsub.
    - now apply in_elements, Hsub, in_elements.
    - unfold size, len in Hsize.
      lia.
  Qed.

  Lemma size_complement A : size M A + len (complement M A) = n.
  Proof.
    rewrite <- (len_range n).
    unfold size, complement, elements, len.
    induction (range n) as [|q l IH]; [reflexivity|].
    cbn [filter].
    destruct (A q); cbn [negb length]; lia.
  Qed.

  Lemma size_others A : size M A + size M (others A) = n.
  Proof. apply size_complement. Qed.

  Lemma nonempty_size A : nonempty M A <-> 0 < size M A.
  Proof.
    unfold nonempty, size.
    setoid_rewrite <- in_elements.
    destruct (elements M A) as [|q l].
    - split; [now intros []|easy].
    - split; [easy|].
      exists q.
      now left.
  Qed.

  Lemma proper_size A : proper M A <-> size M A < n.
  Proof.
    transitivity (nonempty M (others A)).
    - unfold proper, nonempty, others.
      now setoid_rewrite negb_true_iff.
    - rewrite nonempty_size.
      pose proof (size_others A).
      lia.
  Qed.

  Lemma size_all_states : size M all_states = n.
  Proof.
    pose proof (size_others all_states).
    enough (~ size M all_states < n) by lia.
    now intros (q & _ & Hq)%proper_size.
  Qed.

  Lemma misses_subset V A : misses V A -> subset V (others A).
  Proof.
    intros Hmiss q Hq HV.
    now apply negb_true_iff, Hmiss.
  Qed.
End Sets.
