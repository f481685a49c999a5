(** * A list of predecessors: every set that a word maps onto T is listed, and is as large as T *)

From Reachcert Require Export Items Questions.

Section Predecessors.
  Context {M : automaton} {Q : question} (P : posed M Q).
  Variables (as_complements : bool) (sets : list (item (list state))).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).
  Local Notation T := (target_set P).

  (** The set that a list stands for. *)
  Definition meant (C : list state) : set := if as_complements then others (set_of C) else set_of C.

  (** ** The rules *)

  Definition predecessors_shape : bool := items_shape k sets (is_state_list M).

  Definition predecessors_start : bool :=
    is_extend Q || is_exactly Q && (member_count T <? member_count (start_set P)).

  Definition predecessors_goal : bool :=
    first_item sets (fun C => let S := meant C in Loop.all_below n (fun q => eqb (S q) (has T q))).

  Definition is_onto (origins : state -> list state) (excluded C : list state) : bool :=
    if as_complements then included excluded C
    else forallb (fun x => negb (is_empty (origins x))) C.

  (** The preimage of a complement is the complement of the preimage, so one test does for both. *)
  Definition is_preimage (origins : state -> list state) (C D : list state) : bool :=
    (Loop.len D =? Loop.len C) && check_same D (Loop.flat_map origins C).

  Definition predecessors_demand (a : letter) : list state -> option (list state -> bool) :=
    let origins := origins M (Loop.range n) a in
    let excluded := list_of M (fun x => is_empty (origins x)) in
    fun C => if is_onto origins excluded C then Some (is_preimage origins C) else None.

  Definition predecessors_step : bool := items_step k sets predecessors_demand.

  (** Not a rule: it only decides whether the answer calls T a witness. *)
  Definition shows_witness : bool :=
    as_complements && all_items sets (fun C => negb (is_empty C)) &&
    no_repeats (Loop.flat_map content sets).

  (** ** They suffice *)

  Definition stands_for (X : set) (C : list state) : Prop :=
    (forall q, q < n -> X q = meant C q) /\ size M X = size M (targets Q).

  Lemma is_onto_complete a X C :
    let origins := origins M (Loop.range n) a in
    is_state_list M C = true -> stands_for (image M [a] X) C ->
    is_onto origins (list_of M (fun x => is_empty (origins x))) C = true.
  Proof.
    intros origins [_ Hbelow]%is_state_list_sound [Hsame _].
    assert (Hreached : forall x, x < n -> meant C x = true -> is_empty (origins x) = false).
    { intros x Hx.
      rewrite <- (Hsame x Hx), (maps_onto_image M [a] X x Hx), is_empty_false.
      intros (q & Hq%in_range & _ & Hnext).
      exists q.
      apply in_origins.
      now rewrite Loop.range_eq. }
    unfold is_onto, meant, others in *.
    destruct as_complements.
    - rewrite included_spec, list_of_eq.
      intros x [Hx Hempty]%in_elements.
      apply set_of_spec, not_false_is_true.
      intros Hout%negb_true_iff%(Hreached x Hx).
      congruence.
    - rewrite Forall_forall in Hbelow.
      apply forallb_forall.
      intros x Hx.
      apply negb_true_iff, Hreached, set_of_spec; auto.
  Qed.

  Lemma is_preimage_sound a C D :
    is_state_list M C = true -> is_state_list M D = true ->
    is_preimage (origins M (Loop.range n) a) C D = true ->
    size M (meant D) = size M (meant C) /\ forall q, q < n -> meant D q = meant C (next M q a).
  Proof.
    intros HC%size_set_of HD%size_set_of [Hlen%N.eqb_eq Hsame%check_same_sound]%andb_prop.
    rewrite !Loop.len_eq in Hlen.
    unfold meant.
    split.
    - pose proof (size_others M (set_of C)).
      pose proof (size_others M (set_of D)).
      destruct as_complements; lia.
    - intros q Hq.
      enough (Hequal : set_of D q = set_of C (next M q a))
        by (unfold others; destruct as_complements; now rewrite Hequal).
      apply eq_true_iff_eq.
      now rewrite !set_of_spec, (Hsame q), in_all_origins, Loop.range_eq, in_range.
  Qed.

  Hypothesis M_complete : complete M.

  Lemma stands_for_preimage a X C D :
    a < k -> is_state_list M C = true -> is_state_list M D = true ->
    is_preimage (origins M (Loop.range n) a) C D = true ->
    stands_for (image M [a] X) C -> stands_for X D.
  Proof.
    intros Ha HC HD [Hsizes Hpreimage]%(is_preimage_sound a C D HC HD) [Hsame Hsize].
    set (Y := image M [a] X) in *.
    assert (HY : forall q, q < n -> preimage M [a] Y q = meant D q).
    { intros q Hq.
      rewrite (Hpreimage q Hq).
      now apply Hsame, M_complete. }
    rewrite <- (size_ext M _ _ Hsame) in Hsizes.
    assert (HX : forall q, q < n -> X q = meant D q).
    { intros q Hq.
      rewrite <- (HY q Hq).
      apply (only_predecessor M M_complete a X Y Ha (maps_onto_image M [a] X)); [|exact Hq].
      now rewrite (size_ext M _ _ HY), Hsizes. }
    split; [exact HX|].
    now rewrite (size_ext M _ _ HX), Hsizes.
  Qed.

  Hypothesis shape_holds : predecessors_shape = true.
  Hypothesis goal_holds : predecessors_goal = true.
  Hypothesis step_holds : predecessors_step = true.

  Theorem predecessors_listed w : is_word M w -> forall X,
    within_horizon sets (len w) -> maps_onto M w X (targets Q) ->
    lists sets (len w) (stands_for X).
  Proof.
    induction 1 as [|a w Ha Hw IH]; intros X Hhorizon Honto.
    - apply (first_item_spec _ _ _ goal_holds).
      intros C HC.
      split; [|now apply size_ext, maps_onto_nil].
      intros q Hq.
      rewrite (maps_onto_nil M _ _ Honto q Hq), <- (has_eq _ _ T).
      symmetry.
      now apply eqb_prop, (Loop.all_below_spec _ _ HC).
    - rewrite len_cons in *.
      apply (maps_onto_cons M M_complete a w _ _ Ha), IH in Honto;
        [|apply (within_horizon_le _ _ _ Hhorizon); lia].
      apply (items_step_spec k _ _ a _ _ _ step_holds Ha Hhorizon Honto).
      intros C HC%(items_shape_spec _ _ _ _ shape_holds) Hstands.
      unfold predecessors_demand.
      rewrite (is_onto_complete a X C HC Hstands).
      eexists.
      split; [reflexivity|].
      intros D HD%(items_shape_spec _ _ _ _ shape_holds) Hpreimage.
      now apply (stands_for_preimage a X C D).
  Qed.

  Theorem predecessors_rule_out w :
    predecessors_start = true -> within_horizon sets (len w) -> ~ answers M Q w.
  Proof.
    intros Hstart Hhorizon (Hw & _ & Hend).
    assert (exists X, size M (targets Q) < size M X /\ maps_onto M w X (targets Q))
      as (X & Hlarger & Honto).
    { unfold predecessors_start, is_extend, is_exactly in Hstart.
      rewrite !member_count_eq in Hstart.
      destruct (goal_of Q); try easy.
      apply N.ltb_lt in Hstart.
      eauto. }
    destruct (predecessors_listed w Hw X Hhorizon Honto) as (x & _ & _ & _ & Hsize).
    lia.
  Qed.

  Theorem shows_witness_sound :
    nonempty M (targets Q) -> is_closed sets = true -> shows_witness = true ->
    witness M (targets Q).
  Proof.
    intros Hnonempty Hclosed [[Hflag Hfilled]%andb_prop Hdisjoint%no_repeats_sound]%andb_prop.
    rewrite Loop.flat_map_eq in Hdisjoint.
    assert (Hlisted : forall X, predecessor M X (targets Q) ->
      exists x, In x sets /\ stands_for X (content x)).
    { intros X (w & Hw & Honto).
      destruct (predecessors_listed w Hw X) as (x & Hx & _ & Hstands); eauto.
      apply (horizon_spec sets (len w)).
      now rewrite horizon_closed. }
    assert (Houtside : forall X C q, stands_for X C -> q < n -> X q = false <-> In q C).
    { intros X C q [Hsame _] Hq.
      rewrite (Hsame q Hq), <- set_of_spec.
      unfold meant.
      rewrite Hflag.
      apply negb_false_iff. }
    repeat split.
    - exact Hnonempty.
    - destruct (Hlisted (targets Q)) as (x & Hx%(in_map content) & Hstands);
        [apply predecessor_refl|].
      pose proof (items_shape_spec _ _ _ _ shape_holds Hx) as [_ Hbelow]%is_state_list_sound.
      apply (all_items_spec _ _ _ Hfilled), negb_true_iff, is_empty_false in Hx as (q & Hq).
      rewrite Forall_forall in Hbelow.
      exists q.
      rewrite (Houtside _ _ q Hstands); auto.
    - now intros X (x & _ & _ & ->)%Hlisted.
    - intros X Y q (x & Hx & HX)%Hlisted (y & Hy & HY)%Hlisted.
      intros [Hq Hqx%(Houtside _ _ q HX Hq)]%in_complement.
      intros [_ Hqy%(Houtside _ _ q HY Hq)]%in_complement.
      rewrite (NoDup_flat_map_owner _ _ x y q Hdisjoint Hx Hy Hqx Hqy) in HX.
      now rewrite (complement_ext M _ _ (proj1 HX)), (complement_ext M _ _ (proj1 HY)).
  Qed.
End Predecessors.
