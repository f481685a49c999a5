(** * Words that extend sets

    The heart of points 1 and 2 of "Why they suffice" in docs/method.md, over plain sets. *)

From Reachcert Require Export Sets.

Section Words.
  Variable M : automaton.
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  Definition reached (w : list letter) (x : state) : Prop := exists q, q < n /\ run M w q = x.

  (** excl(a) and dupl(w). *)
  Definition excluded (a : letter) (x : state) : Prop :=
    x < n /\ forall q, q < n -> next M q a <> x.
  Definition duplicated (w : list letter) (x : state) : Prop :=
    exists p q, p < n /\ q < n /\ p <> q /\ run M w p = x /\ run M w q = x.

  Definition image (w : list letter) (T : set) : set :=
    fun x => existsb (fun q => run M w q =? x) (elements M T).
  Definition preimage (w : list letter) (A : set) : set := fun q => A (run M w q).

  (** Some word properly extends [A]. *)
  Definition extendable (A : set) : Prop := exists T, predecessor M T A /\ size M A < size M T.

  (** Some word w has excl(w) within [V] and [t] in dupl(w): what an edge from [V] to [t] claims. *)
  Definition justified (V : set) (t : state) : Prop :=
    exists w, is_word M w /\ (forall x, x < n -> V x = false -> reached w x) /\ duplicated w t.

  (** A set that cannot be extended holds either all of [V] or none of it. *)
  Definition solid (V : set) : Prop :=
    forall A q, q < n -> V q = true -> A q = false -> extendable A \/ misses M V A.

  (** ** Images and predecessors *)

  Lemma run_app u w q : run M (u ++ w) q = run M w (run M u q).
  Proof. apply fold_left_app. Qed.

  Lemma maps_onto_image w T : maps_onto M w T (image w T).
  Proof.
    intros x _.
    unfold image.
    rewrite existsb_exists.
    setoid_rewrite in_elements.
    setoid_rewrite N.eqb_eq.
    now setoid_rewrite and_assoc.
  Qed.

  Lemma predecessor_refl A : predecessor M A A.
  Proof.
    exists [].
    split; [constructor|].
    intros x Hx.
    split; [now exists x|now intros (q & _ & HA & <-)].
  Qed.

  Lemma maps_onto_size w T A : maps_onto M w T A -> size M A <= size M T.
  Proof.
    intros Honto.
    unfold size at 2, len.
    rewrite <- (map_length (run M w)).
    apply size_le_len.
    intros x [Hx HA]%in_elements.
    apply (Honto x Hx) in HA as (q & Hq & HT & <-).
    now apply in_map, in_elements.
  Qed.

  Lemma reached_or_excluded a x : x < n -> reached [a] x \/ excluded a x.
  Proof.
    intros Hx.
    destruct (search_below n (fun q => next M q a =? x)) as [(q & Hq & Hnext%N.eqb_eq)|Hnone].
    - left.
      now exists q.
    - right.
      split; [exact Hx|].
      intros q Hq.
      now apply N.eqb_neq, Hnone.
  Qed.

  (** A word that reaches all of [A], and a state of it twice, properly extends [A]. *)
  Lemma properly_extends w A t :
    is_word M w -> (forall x, x < n -> A x = true -> reached w x) ->
    duplicated w t -> A t = true -> extendable A.
  Proof.
    intros Hw Hreached (p & p' & Hp & Hp' & Hdistinct & Hrun & Hrun') Ht.
    (* The preimage maps onto A even without p, since p' stands in for it. *)
    set (T := preimage w A).
    set (T' := fun q => T q && negb (q =? p)).
    assert (Honto : maps_onto M w T A).
    { intros x Hx.
      split; [intros HA|now intros (q & _ & HT & <-)].
      destruct (Hreached x Hx HA) as (q & Hq & <-).
      now exists q. }
    assert (Honto' : maps_onto M w T' A).
    { intros x Hx.
      rewrite (Honto x Hx).
      unfold T', T, preimage.
      setoid_rewrite andb_true_iff.
      setoid_rewrite negb_true_iff.
      setoid_rewrite N.eqb_neq.
      split; [|now intros (q & Hq); exists q].
      intros (q & Hq & HA & <-).
      destruct (N.eq_dec q p) as [->|Hother]; [exists p'|exists q]; repeat split; congruence. }
    exists T.
    split; [now exists w|].
    apply (N.le_lt_trans _ _ _ (maps_onto_size _ _ _ Honto')), N.nle_gt.
    intros Hfills%subset_fills; [|now intros q _ [HT _]%andb_prop].
    specialize (Hfills p Hp).
    unfold T', T, preimage in Hfills.
    rewrite Hrun, Ht, N.eqb_refl in Hfills.
    now discriminate Hfills.
  Qed.

  (** ** Point 1: edges are justified *)

  Lemma reached_outside a (V : set) :
    (forall x, excluded a x -> V x = true) -> forall x, x < n -> V x = false -> reached [a] x.
  Proof.
    intros Hexcluded x Hx Hout.
    destruct (reached_or_excluded a x Hx) as [Hreached|Hin%Hexcluded]; congruence.
  Qed.

  Lemma justified_by_letter a (V : set) t :
    a < k -> (forall x, excluded a x -> V x = true) -> duplicated [a] t -> justified V t.
  Proof.
    intros Ha Hexcluded Hduplicated.
    exists [a].
    repeat split; [now constructor|now apply reached_outside|exact Hduplicated].
  Qed.

  Lemma justified_by_prefix a (U V : set) t :
    a < k -> (forall x, excluded a x -> V x = true) -> subset M U (preimage [a] V) ->
    justified U t -> justified V (next M t a).
  Proof.
    intros Ha Hexcluded Himage (u & Hu & Hreached & p & q & Hp & Hq & Hdistinct & Hrunp & Hrunq).
    exists (u ++ [a]).
    repeat split.
    - apply Forall_app.
      auto.
    - intros x Hx Hout.
      destruct (reached_outside a V Hexcluded x Hx Hout) as (y & Hy & <-).
      destruct (Hreached y Hy) as (z & Hz & <-).
      + apply not_true_is_false.
        intros Hin%(Himage y Hy).
        unfold preimage in Hin.
        congruence.
      + exists z.
        now rewrite run_app.
    - exists p, q.
      now rewrite !run_app, Hrunp, Hrunq.
  Qed.

  (** A step applies to every set that misses its vertex and holds its target. *)
  Lemma justified_applies V t A : justified V t -> misses M V A -> extendable A \/ A t = false.
  Proof.
    intros (w & Hw & Hreached & Hduplicated) Hmiss.
    destruct (A t) eqn:Ht; [left|now right].
    apply (properly_extends w A t); try assumption.
    intros x Hx HA.
    apply (Hreached x Hx), not_true_is_false.
    intros Hout%(Hmiss x Hx).
    congruence.
  Qed.

  (** ** Point 2: vertices are solid *)

  Definition union (part : N -> set) (members : list N) : set :=
    fun q => existsb (fun u => part u q) members.

  Lemma in_union part members q :
    union part members q = true <-> exists u, In u members /\ part u q = true.
  Proof. apply existsb_exists. Qed.

  Lemma solid_singleton p : solid (N.eqb p).
  Proof.
    intros A q _ <-%N.eqb_eq Hout.
    right.
    now intros x _ <-%N.eqb_eq.
  Qed.

  (** If a set misses one member of a cycle, the edges carry that round to the others. *)
  Lemma solid_cycle part cycle :
    (forall u, In u cycle -> solid (part u)) ->
    (forall u v, In (u, v) (ring cycle) ->
       exists t, t < n /\ justified (part u) t /\ part v t = true) ->
    solid (union part cycle).
  Proof.
    intros Hsolid Hedges A q Hq (first & Hfirst & Hin)%in_union Hout.
    set (missed := fun u => extendable A \/ misses M (part u) A).
    assert (Hlink : forall u v, In (u, v) (ring cycle) -> missed u -> missed v).
    { intros u v Huv [Hextendable|Hmiss]; [now left|].
      destruct (Hedges u v Huv) as (t & Ht & Hjustified & Hv).
      destruct (justified_applies _ _ _ Hjustified Hmiss) as [Hextendable|HAt]; [now left|].
      apply in_ring in Huv as [_ Hmember].
      now apply (Hsolid v Hmember A t). }
    assert (Hall : forall u, In u cycle -> missed u).
    { intros u Hu.
      apply (around_ring missed cycle Hlink first u Hfirst Hu).
      now apply (Hsolid first Hfirst A q). }
    apply or_forall_in in Hall as [Hextendable|Hmiss]; [now left|right].
    intros x Hx (u & Hu & Hux)%in_union.
    now apply (Hmiss u).
  Qed.

  (** ** Composing words *)

  Hypothesis M_complete : complete M.

  Lemma run_in_range w : is_word M w -> forall q, q < n -> run M w q < n.
  Proof.
    induction 1 as [|a w Ha _ IH]; intros q Hq; [exact Hq|].
    now apply (IH (next M q a)), M_complete.
  Qed.

  Lemma maps_onto_app u w T U A :
    is_word M u -> maps_onto M u T U -> (maps_onto M (u ++ w) T A <-> maps_onto M w U A).
  Proof.
    intros Hu Honto.
    enough (Hsame : forall x,
      (exists q, q < n /\ T q = true /\ run M (u ++ w) q = x) <->
      (exists y, y < n /\ U y = true /\ run M w y = x)).
    { unfold maps_onto.
      now setoid_rewrite Hsame. }
    intros x.
    setoid_rewrite run_app.
    split.
    - intros (q & Hq & HT & <-).
      pose proof (run_in_range u Hu q Hq) as Hy.
      exists (run M u q).
      rewrite (Honto _ Hy).
      eauto 6.
    - intros (y & Hy & HU & <-).
      apply (Honto y Hy) in HU as (q & Hq & HT & <-).
      now exists q.
  Qed.

  Lemma maps_onto_nil T A : maps_onto M [] T A -> forall q, q < n -> T q = A q.
  Proof.
    intros Honto q Hq.
    apply eq_true_iff_eq.
    rewrite (Honto q Hq).
    split; [now exists q|now intros (p & _ & HT & <-)].
  Qed.

  Lemma maps_onto_cons a w T A : a < k -> maps_onto M (a :: w) T A -> maps_onto M w (image [a] T) A.
  Proof.
    intros Ha.
    apply (maps_onto_app [a] w); [now repeat constructor|apply maps_onto_image].
  Qed.

  (** If the preimage of [A] is no larger than [A], no other set is mapped onto [A]. *)
  Lemma only_predecessor a T A :
    a < k -> maps_onto M [a] T A -> size M (preimage [a] A) <= size M A ->
    forall q, q < n -> T q = preimage [a] A q.
  Proof.
    intros Ha Honto Hsize.
    assert (Hsubset : subset M T (preimage [a] A)).
    { intros q Hq HT.
      apply Honto; [now apply M_complete|now exists q]. }
    intros q Hq.
    apply eq_true_iff_eq.
    split; [now apply Hsubset|apply (subset_fills _ _ _ Hsubset); [|exact Hq]].
    apply maps_onto_size in Honto.
    lia.
  Qed.

  Lemma predecessor_trans T U A : predecessor M T U -> predecessor M U A -> predecessor M T A.
  Proof.
    intros (u & Hu & HTU) (w & Hw & HUA).
    exists (u ++ w).
    split; [now apply Forall_app|].
    now apply (maps_onto_app u w T U).
  Qed.
End Words.
