(** * A list of images: every image that can still win is covered by an item *)

From Reachcert Require Export Items Questions.

Record cover := {
  is_exact : bool;
  cover_states : list state;
}.

Definition covered (X : list state) (c : cover) : Prop :=
  incl (cover_states c) X /\ (is_exact c = true -> incl X (cover_states c)).

Definition check_covered (X : list state) (c : cover) : bool :=
  included (cover_states c) X && (negb (is_exact c) || included X (cover_states c)).

Lemma check_covered_sound X c : check_covered X c = true -> covered X c.
Proof.
  intros [Hwithin%included_spec Hexact]%andb_prop.
  split; [exact Hwithin|].
  intros Hflag.
  rewrite Hflag in Hexact.
  now apply included_spec.
Qed.

Section Images.
  Context {M : automaton} {Q : question} (P : posed M Q) (images : list (item cover)).
  Local Notation k := (letter_count M).
  Local Notation F := (elements M (starts Q)).
  Local Notation T := (target_set P).

  (** ** The rules *)

  Definition images_shape : bool :=
    items_shape k images (fun c => is_state_list M (cover_states c)).

  Definition images_start : bool := first_item images (check_covered (members (start_set P))).

  (** [X] is the item [c] or an image of it. No word leads from there to all of T. *)
  Definition too_small (c : cover) (X : list state) : bool :=
    is_exactly Q && is_exact c && (Loop.len (distinct X) <? member_count T).

  Definition images_goal : bool :=
    all_items images (fun c =>
      let X := cover_states c in
      negb (forallb (has T) X) || too_small c X ||
      match goal_of Q with One => 2 <=? Loop.len X | _ => false end).

  Definition images_demand (a : letter) (c : cover) : option (cover -> bool) :=
    let X := Loop.map (fun q => next M q a) (cover_states c) in
    if forallb (has (allowed_set P)) X && negb (too_small c X)
    then Some (fun c' => check_covered X c' && (negb (is_exact c') || is_exact c))
    else None.

  Definition images_step : bool := items_step k images images_demand.

  (** ** They suffice *)

  Lemma not_too_small c w X Y :
    arrives M Q (along M w X) -> (is_exact c = true -> incl X Y) -> too_small c Y = false.
  Proof.
    unfold too_small, arrives, is_exactly.
    destruct (goal_of Q), (is_exact c); try reflexivity.
    intros Hsame HY.
    apply N.ltb_ge.
    rewrite member_count_eq, Loop.len_eq, <- (len_map (run M w)).
    apply size_le_len.
    intros x (q & <- & Hq%HY)%Hsame%in_map_iff; [|reflexivity].
    now apply in_map, in_distinct.
  Qed.

  Lemma images_demand_sound a w X c :
    wins M Q (a :: w) X -> covered X c ->
    exists test, images_demand a c = Some test /\
      forall c', test c' = true -> covered (along M [a] X) c'.
  Proof.
    intros Hwins [Hwithin Hexact].
    unfold images_demand.
    rewrite Loop.map_eq.
    change (map _ (cover_states c)) with (along M [a] (cover_states c)).
    apply (wins_app M Q [a] w) in Hwins as (_ & Hstays & Harrives).
    apply (incl_map (run M [a])) in Hwithin.
    assert (Hequal : is_exact c = true -> incl (along M [a] X) (along M [a] (cover_states c)))
      by (intros Hflag; now apply incl_map, Hexact).
    rewrite (not_too_small c w _ _ Harrives Hequal), (proj2 (forallb_forall _ _)).
    - eexists.
      split; [reflexivity|].
      intros c' [[Hwithin' Hexact']%check_covered_sound Hflags]%andb_prop.
      split; [exact (incl_tran Hwithin' Hwithin)|].
      intros Hflag.
      rewrite Hflag in Hflags.
      exact (incl_tran (Hequal Hflags) (Hexact' Hflag)).
    - intros q Hq%Hwithin.
      rewrite has_eq.
      now apply (Hstays [] w q).
  Qed.

  Hypothesis start_holds : images_start = true.
  Hypothesis step_holds : images_step = true.

  Theorem images_cover u : forall v,
    wins M Q (u ++ v) F -> within_horizon images (len u) ->
    lists images (len u) (covered (along M u F)).
  Proof.
    induction u as [|a u IH] using rev_ind; intros v Hwins Hhorizon.
    - apply (first_item_spec _ _ _ start_holds).
      rewrite along_nil, members_eq.
      apply check_covered_sound.
    - rewrite <- app_assoc in Hwins.
      rewrite len_snoc, <- N.add_1_r in *.
      pose proof (wins_app _ _ _ _ _ Hwins) as Hrest.
      apply (items_step_spec k _ _ a _ (covered (along M u F)) _ step_holds); try assumption.
      + exact (Forall_inv (proj1 Hrest)).
      + apply (IH _ Hwins), (within_horizon_le _ _ _ Hhorizon).
        lia.
      + intros c _ (test & Htest & Hcovered)%(images_demand_sound a v _ c Hrest).
        rewrite along_app.
        eauto.
  Qed.

  Hypothesis shape_holds : images_shape = true.
  Hypothesis goal_holds : images_goal = true.

  Theorem images_rule_out w :
    is_extend Q = false -> within_horizon images (len w) -> ~ wins M Q w F.
  Proof.
    intros Hgoal Hhorizon Hwins.
    pose proof Hwins as (_ & _ & Harrives).
    rewrite <- (app_nil_r w) in Hwins.
    destruct (lists_item _ _ _ (images_cover w [] Hwins Hhorizon)) as (c & Hc & Hwithin & Hexact).
    pose proof (all_items_spec _ _ c goal_holds Hc) as Hpasses.
    cbn beta zeta in Hpasses.
    rewrite (not_too_small c [] (along M w F)), (proj2 (forallb_forall _ _)) in Hpasses.
    - unfold arrives in Harrives.
      destruct (goal_of Q); try discriminate.
      destruct Harrives as (t & _ & Hsame).
      apply (items_shape_spec _ _ _ _ shape_holds), is_state_list_sound in Hc as [Hsorted _].
      apply N.leb_le in Hpasses.
      rewrite Loop.len_eq in Hpasses.
      enough (len (cover_states c) <= 1) by lia.
      apply (NoDup_incl_len _ [t] (ascending_NoDup _ Hsorted)).
      now intros q Hq%Hwithin%Hsame.
    - intros q Hq%Hwithin%(arrives_within M Q _ Hgoal Harrives)%in_elements.
      now rewrite has_eq.
    - now rewrite along_nil.
    - exact Hexact.
  Qed.
End Images.
