(** * Lists as sets of states

    Each test here takes time by the lengths of its lists, and not by the number of states. *)

From Reachcert Require Export Words.
From Reachcert Require Loop Trie.

(** Apply it to the list once, and then to many states. *)
Definition set_of (l : list state) : set := Trie.get (Trie.set_all (Trie.filled false) l true).

Lemma set_of_spec l q : set_of l q = true <-> In q l.
Proof.
  unfold set_of.
  rewrite Trie.get_set_all, Trie.get_filled.
  now destruct (in_dec _ q l).
Qed.

Definition included (l l' : list state) : bool := forallb (set_of l') l.

Lemma included_spec l l' : included l l' = true <-> incl l l'.
Proof.
  unfold included.
  rewrite forallb_forall.
  now setoid_rewrite set_of_spec.
Qed.

Definition same_members (l l' : list state) : Prop := forall q, In q l <-> In q l'.
Definition check_same (l l' : list state) : bool := included l l' && included l' l.

Lemma check_same_sound l l' : check_same l l' = true -> same_members l l'.
Proof.
  intros [Hwithin%included_spec Hcovers%included_spec]%andb_prop q.
  split; auto.
Qed.

(** ** Repeats *)

Definition keep_if_new (so_far : Trie.t bool * list state) (q : state) :=
  let (seen, kept) := so_far in
  if Trie.get seen q then so_far else (Trie.set seen q true, q :: kept).

Definition distinct (l : list state) : list state :=
  snd (fold_left keep_if_new l (Trie.filled false, [])).

Lemma distinct_spec l : NoDup (distinct l) /\ same_members (distinct l) l.
Proof.
  unfold distinct.
  enough (let (seen, kept) := fold_left keep_if_new l (Trie.filled false, []) in
          NoDup kept /\ same_members kept l /\ forall q, Trie.get seen q = true <-> In q kept)
    by now destruct (fold_left _ l _).
  induction l as [|p l IH] using rev_ind.
  - cbn [fold_left].
    split; [constructor|split; [easy|]].
    intros q.
    now rewrite Trie.get_filled.
  - rewrite fold_left_app.
    destruct (fold_left _ l _) as [seen kept], IH as (Hkept & Hsame & Hseen).
    cbn [fold_left keep_if_new].
    destruct (Trie.get seen p) eqn:Hp; (split; [|split]); try assumption.
    + intros q.
      apply Hseen in Hp.
      rewrite in_app_iff, <- (Hsame q).
      cbn.
      intuition congruence.
    + constructor; [rewrite <- Hseen; congruence|exact Hkept].
    + intros q.
      rewrite in_app_iff, <- (Hsame q).
      cbn.
      tauto.
    + intros q.
      rewrite Trie.get_set.
      cbn [In].
      rewrite <- Hseen.
      destruct (N.eqb_spec q p); intuition congruence.
Qed.

Lemma in_distinct l q : In q (distinct l) <-> In q l.
Proof. apply distinct_spec. Qed.

Definition no_repeats (l : list state) : bool := Loop.len l <=? Loop.len (distinct l).

Lemma no_repeats_sound l : no_repeats l = true -> NoDup l.
Proof.
  intros Hlen%N.leb_le.
  rewrite !Loop.len_eq in Hlen.
  apply (@NoDup_incl_NoDup _ (distinct l)); [apply distinct_spec|unfold len in Hlen; lia|].
  intros q.
  apply in_distinct.
Qed.

Section Members.
  Variable M : automaton.
  Local Notation n := (state_count M).

  (** The list ascends strictly, and its states exist. *)
  Definition is_state_list (l : list state) : bool :=
    match l with
    | [] => true
    | first :: rest => Loop.all_links N.ltb first rest n
    end.

  Lemma is_state_list_sound l : is_state_list l = true -> ascending l /\ Forall (fun q => q < n) l.
  Proof.
    destruct l as [|first rest]; [repeat constructor|].
    revert first.
    induction rest as [|second rest IH]; intros first.
    - intros Hfirst%N.ltb_lt.
      now repeat constructor.
    - intros [Hfirst%N.ltb_lt [Hsorted Hbelow]%IH]%andb_prop.
      pose proof (Forall_inv Hbelow) as Hsecond.
      pose proof (StronglySorted_inv Hsorted) as [_ Hleast].
      split; constructor; try assumption; [|cbn in Hsecond; lia].
      constructor; [exact Hfirst|].
      revert Hleast.
      apply Forall_impl.
      lia.
  Qed.

  Lemma size_set_of l : is_state_list l = true -> size M (set_of l) = len l.
  Proof.
    intros [Hl%ascending_NoDup Hbelow]%is_state_list_sound.
    rewrite Forall_forall in Hbelow.
    apply N.le_antisymm; [apply size_le_len|apply (NoDup_incl_len _ _ Hl)];
      intros q; rewrite in_elements, set_of_spec; [easy|auto].
  Qed.

  Definition list_of (A : set) : list state := Loop.filter A (Loop.range n).

  Lemma list_of_eq A : list_of A = elements M A.
  Proof.
    unfold list_of.
    now rewrite Loop.filter_eq, Loop.range_eq.
  Qed.

  (** ** Images and preimages *)

  Definition along (w : list letter) (X : list state) : list state := map (run M w) X.

  Lemma along_nil X : along [] X = X.
  Proof. apply map_id. Qed.

  Lemma along_app u w X : along (u ++ w) X = along w (along u X).
  Proof.
    unfold along.
    rewrite map_map.
    apply map_ext, run_app.
  Qed.

  Lemma maps_onto_along w T A l :
    complete M -> is_word M w -> (forall x, In x l <-> x < n /\ A x = true) ->
    maps_onto M w T A <-> same_members (along w (elements M T)) l.
  Proof.
    intros Hcomplete Hw Hl.
    assert (Hin : forall x,
      In x (along w (elements M T)) <-> exists q, q < n /\ T q = true /\ run M w q = x).
    { intros x.
      unfold along.
      rewrite in_map_iff.
      setoid_rewrite in_elements.
      split; intros (q & Hq); now exists q. }
    split.
    - intros Honto x.
      rewrite Hin, Hl.
      split; [|now intros [Hx HA%(Honto x Hx)]].
      intros (q & Hq & HT & <-).
      pose proof (run_in_range M Hcomplete w Hw q Hq) as Hx.
      rewrite (Honto _ Hx).
      eauto.
    - intros Hsame x Hx.
      now rewrite <- Hin, (Hsame x), Hl.
  Qed.

  (** The states of [R] that [a] takes to a state. Apply it to the letter once. *)
  Definition origins (R : list state) (a : letter) : state -> list state :=
    Trie.get (Trie.group (fun q => next M q a) R).

  Lemma in_origins R a x q : In q (origins R a x) <-> In q R /\ next M q a = x.
  Proof.
    unfold origins.
    now rewrite Trie.get_group, filter_In, N.eqb_eq.
  Qed.

  Lemma in_all_origins R a C q :
    In q (Loop.flat_map (origins R a) C) <-> In q R /\ In (next M q a) C.
  Proof.
    rewrite Loop.flat_map_eq, in_flat_map.
    setoid_rewrite in_origins.
    split; [now intros (x & Hx & Hq & <-)|now exists (next M q a)].
  Qed.
End Members.
