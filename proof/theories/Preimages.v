(** * A list of preimages: every set in the region that can win matches a pattern *)

From Reachcert Require Export Items Patterns Questions.

Section Preimages.
  Context {M : automaton} {Q : question} (P : posed M Q).
  Variables (R : set) (patterns : list (item pattern)).
  Local Notation k := (letter_count M).
  Local Notation A := (allowed_set P).
  Local Notation F := (elements M (starts Q)).

  (** ** The rules *)

  Definition preimages_shape : bool :=
    let good_class C := negb (is_empty C) && is_state_list M C && forallb R C in
    items_shape k patterns (fun p =>
      negb (is_empty (classes p)) && forallb good_class (classes p) &&
      no_repeats (Loop.flat_map (fun C => C) (classes p))).

  Definition starts_in_region : bool := forallb R (members (start_set P)).

  Definition preimages_region : bool :=
    let letters := Loop.range k in
    let is_kept q a := let x := next M q a in R x || negb (has A x) in
    existsb R (members (start_set P)) &&
    forallb (fun q => has A q && forallb (is_kept q) letters) (list_of M R).

  Definition preimages_start : bool :=
    let X := Loop.filter R (members (start_set P)) in
    all_items patterns (fun p => negb (check_matches X p)).

  Definition is_simple_goal (x : item pattern) : bool :=
    (depth x =? 0) && match classes (content x) with [_] => true | _ => false end.
  Definition first_class (x : item pattern) : list state := hd [] (classes (content x)).

  Definition preimages_goal : bool :=
    let T := members (target_set P) in
    let X := Loop.filter R T in
    let simple := Loop.filter is_simple_goal patterns in
    if is_exactly Q && starts_in_region then
      negb (forallb R T) ||
      existsb (fun x => (depth x =? 0) && check_matches T (content x)) patterns
    else
      match goal_of Q with
      | One => included X (Loop.flat_map first_class simple)
      | _ => is_empty X || existsb (fun x => included X (first_class x)) simple
      end.

  Definition preimages_demand (origins : state -> list state) (p : pattern) :=
    let parts := Loop.map (Loop.flat_map origins) (classes p) in
    if existsb is_empty parts then None else Some (check_gathers parts).

  Definition preimages_step : bool :=
    let states := list_of M R in
    items_step k patterns (fun a => preimages_demand (origins M states a)).

  (** ** They suffice *)

  Lemma preimages_demand_sound states a X p :
    incl X states -> matches (along M [a] X) p ->
    exists test, preimages_demand (origins M states a) p = Some test /\
      forall p', test p' = true -> matches X p'.
  Proof.
    intros HX [Hunion Hmeets].
    unfold preimages_demand.
    rewrite Loop.map_eq.
    set (parts := map _ (classes p)).
    assert (Hparts : forall D, In D parts -> exists q, In q D /\ In q X).
    { intros D (C & <- & (x & HC & (q & <- & Hq)%in_map_iff)%Hmeets)%in_map_iff.
      exists q.
      rewrite in_all_origins.
      auto. }
    destruct (existsb is_empty parts) eqn:Hempty.
    - apply existsb_exists in Hempty as ([|] & (q & Hq & _)%Hparts & Hempty); easy.
    - eexists.
      split; [reflexivity|].
      intros p' Hgathers.
      apply (check_gathers_sound _ _ _ Hgathers); [|exact Hparts].
      intros q Hq.
      destruct (Hunion _ (in_map (run M [a]) _ _ Hq)) as (C & HC & Hin).
      eexists.
      split; [exact (in_map _ _ _ HC)|].
      apply in_all_origins.
      auto.
  Qed.

  Lemma simple_goal_matches x X q :
    In x (Loop.filter is_simple_goal patterns) -> In q X -> incl X (first_class x) ->
    lists patterns 0 (matches X).
  Proof.
    rewrite Loop.filter_eq.
    intros [Hx [Hdepth%N.eqb_eq Hone]%andb_prop]%filter_In Hq Hwithin.
    exists x.
    split; [exact Hx|split; [lia|]].
    apply (matches_one_class X _ (first_class x) q); try assumption.
    unfold first_class.
    now destruct (classes (content x)) as [|C [|]].
  Qed.

  Lemma all_starts_in_region : starts_in_region = true -> filter R F = F.
  Proof.
    unfold starts_in_region.
    rewrite members_eq.
    induction F as [|q l IH]; [reflexivity|].
    cbn.
    now intros [-> ->%IH]%andb_prop.
  Qed.

  Lemma starts_region : incl (filter R F) (elements M R).
  Proof.
    intros q [[Hq _]%in_elements HR]%filter_In.
    now apply in_elements.
  Qed.

  Hypothesis M_complete : complete M.
  Hypothesis region_holds : preimages_region = true.

  Lemma region_keeps u v : forall X,
    is_word M u -> stays M Q (u ++ v) X -> incl X (elements M R) ->
    incl (along M u X) (elements M R).
  Proof.
    induction u as [|a u IH]; intros X Hu Hstays HX; [now rewrite along_nil|].
    apply Forall_cons_iff in Hu as [Ha Hu].
    rewrite (along_app M [a] u).
    apply (IH _ Hu (stays_app M Q [a] _ X Hstays)).
    intros x (q & <- & Hq)%in_map_iff.
    apply in_elements.
    split; [apply M_complete; [now apply (in_elements M R), HX|exact Ha]|].
    destruct (andb_prop _ _ region_holds) as [_ Hkept].
    rewrite list_of_eq, Loop.range_eq, forallb_forall in Hkept.
    destruct (andb_prop _ _ (Hkept q (HX q Hq))) as [_ Hletters].
    rewrite forallb_forall in Hletters.
    apply in_range, Hletters, orb_prop in Ha as [HR|Hout]; [exact HR|].
    rewrite has_eq, (Hstays [a] _ q eq_refl Hq : allowed Q (next M q a) = true) in Hout.
    discriminate.
  Qed.

  Hypothesis step_holds : preimages_step = true.

  Lemma preimages_go_back w : forall X,
    is_word M w -> stays M Q w X -> incl X (elements M R) -> within_horizon patterns (len w) ->
    lists patterns 0 (matches (along M w X)) -> lists patterns (len w) (matches X).
  Proof.
    induction w as [|a w IH]; intros X Hw Hstays HX Hhorizon; [now rewrite along_nil|].
    apply Forall_cons_iff in Hw as [Ha Hw].
    rewrite (along_app M [a] w), len_cons in *.
    intros Hend%IH.
    - apply (items_step_spec k _ _ a _ _ _ step_holds Ha Hhorizon Hend).
      rewrite list_of_eq.
      intros p _ (test & Htest & Hmatches)%(preimages_demand_sound _ _ _ _ HX).
      eauto.
    - exact Hw.
    - exact (stays_app M Q [a] w X Hstays).
    - apply (region_keeps [a] w); try assumption.
      now repeat constructor.
    - apply (within_horizon_le _ _ _ Hhorizon).
      lia.
  Qed.

  Hypothesis not_extend : is_extend Q = false.
  Hypothesis goal_holds : preimages_goal = true.

  Lemma preimages_match_end w :
    wins M Q w F -> lists patterns 0 (matches (along M w (filter R F))).
  Proof.
    intros (Hw & Hstays & Harrives).
    set (Y := along M w (filter R F)).
    assert (HR : forall x, In x Y -> R x = true).
    { intros x Hx%(region_keeps w [] _ Hw); [now apply in_elements in Hx| |exact starts_region].
      rewrite app_nil_r.
      exact (stays_incl _ _ _ _ _ (incl_filter _ _) Hstays). }
    assert (HF : incl Y (along M w F)) by apply incl_map, incl_filter.
    assert (HT : incl Y (filter R (elements M (targets Q)))).
    { intros x Hx.
      apply filter_In.
      split; [apply (arrives_within M Q _ not_extend Harrives)|]; auto. }
    assert (exists y, In y Y) as (y & Hy).
    { destruct (andb_prop _ _ region_holds) as [(q & Hq)%existsb_exists _].
      rewrite members_eq, <- filter_In in Hq.
      exists (run M w q).
      now apply in_map. }
    generalize goal_holds.
    unfold preimages_goal, arrives, is_exactly in *.
    rewrite members_eq, (Loop.filter_eq R).
    set (X := filter R (elements M (targets Q))) in *.
    set (simple := Loop.filter _ patterns).
    assert (Hwithin : is_empty X || existsb (fun x => included X (first_class x)) simple = true ->
      lists patterns 0 (matches Y)).
    { rewrite (proj2 (is_empty_false X)) by eauto.
      intros (x & Hx & Hclass%included_spec)%existsb_exists.
      exact (simple_goal_matches x Y y Hx Hy (incl_tran HT Hclass)). }
    destruct (goal_of Q); [destruct starts_in_region eqn:Hall|..]; cbn [andb]; try exact Hwithin.
    - rewrite <- (all_starts_in_region Hall) in Harrives.
      rewrite (proj2 (forallb_forall R _)) by now intros x Hx%Harrives%HR.
      intros (x & Hx & [Hdepth%N.eqb_eq Hmatches%check_matches_spec]%andb_prop)%existsb_exists.
      exists x.
      split; [exact Hx|split; [lia|]].
      revert Hmatches.
      now apply matches_same.
    - rewrite included_spec, Loop.flat_map_eq.
      intros Hall.
      destruct (proj1 (in_flat_map _ _ _) (Hall y (HT y Hy))) as (x & Hx & Hclass).
      apply (simple_goal_matches x Y y Hx Hy).
      destruct Harrives as (t & _ & Hsame).
      apply HF, Hsame in Hy as [<-|[]].
      now intros z [<-|[]]%HF%Hsame.
  Qed.

  Theorem preimages_match u v :
    wins M Q (u ++ v) F -> within_horizon patterns (len v) ->
    lists patterns (len v) (matches (along M u (filter R F))).
  Proof.
    intros Hwins Hhorizon.
    pose proof Hwins as ([Hu Hv]%Forall_app & Hstays & _).
    apply (stays_incl _ _ _ _ _ (incl_filter R _)) in Hstays.
    apply preimages_go_back; try assumption.
    - now apply stays_app.
    - exact (region_keeps u v _ Hu Hstays starts_region).
    - rewrite <- along_app.
      now apply preimages_match_end.
  Qed.

  Theorem preimages_rule_out w :
    preimages_start = true -> within_horizon patterns (len w) -> ~ wins M Q w F.
  Proof.
    intros Hstart Hhorizon Hwins.
    destruct (lists_item _ _ _ (preimages_match [] w Hwins Hhorizon)) as (p & Hp & Hmatches).
    apply (all_items_spec _ _ p Hstart) in Hp.
    rewrite along_nil, <- check_matches_spec in Hmatches.
    now rewrite Loop.filter_eq, members_eq, Hmatches in Hp.
  Qed.
End Preimages.
