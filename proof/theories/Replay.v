(** * Checking the history: the rules from [range] to [image]

    The checker keeps the graph as three counts. The row stands in for its sets of states, and two
    ledgers for the stages of its vertices. *)

From Reachcert Require Export Hints Decode.
Local Open Scope uint63_scope.

Record replay := {
  vertices : int;
  steps_taken : int;
  merged_count : int;
}.

Section Replay.
  Variables (T : table) (H : hints).
  Local Notation M := (automaton_of T).
  Local Notation n := (state_total T).
  Local Notation k := (letter_total T).
  Local Notation inside := (inside H).
  Local Notation span_of := (span_of H).

  Definition has_edge (r : replay) (v : int) : bool := is_added (edges H) (steps_taken r) v.
  Definition is_merged (r : replay) (v : int) : bool := is_added (merges H) (merged_count r) v.

  Definition stage_in (r : replay) (v : int) : stage :=
    if is_merged r v then Merged
    else if has_edge r v then HasEdge (value (target_of H v))
    else Leaf.

  Definition is_leaf (r : replay) (v : int) : bool :=
    (v <? vertices r) && negb (has_edge r v) && negb (is_merged r v).

  Definition replay_singletons : replay := {| vertices := n; steps_taken := 0; merged_count := 0 |}.

  Definition replay_edge (r : replay) : replay :=
    {| vertices := vertices r; steps_taken := steps_taken r + 1; merged_count := merged_count r |}.

  Definition replay_merge (r : replay) (cycle : list int) : outcome replay :=
    match add_all (merges H) (merged_count r) cycle with
    | Some count =>
        let after :=
          {| vertices := vertices r + 1; steps_taken := steps_taken r; merged_count := count |} in
        require is_leaf after (vertices r) else BadHints ;;
        Ok after
    | None => Error BadHints
    end.

  (** ** The checks. [V] is the span of the step's vertex. *)

  Definition check_range (r : replay) (e : entry) : bool :=
    (entry_letter e <? k) && (entry_target e <? n) && (entry_vertex e <? vertices r) &&
    match entry_prefix e with
    | Some i => i <? steps_taken r
    | None => true
    end.

  Definition check_leaf (r : replay) (e : entry) (V : span) : bool :=
    is_leaf r (entry_vertex e) && negb (inside V (entry_target e)).

  Definition check_excluded (e : entry) (V : span) : bool :=
    covers V (excluded_span H (entry_letter e)).

  Definition check_duplicated (e : entry) : bool :=
    let a := entry_letter e in
    let t := entry_target e in
    match entry_prefix e with
    | Some _ => true
    | None =>
        match sources H a t with
        | [p; q] => is_source T a t p && is_source T a t q && negb (p =? q)
        | _ => false
        end
    end.

  Definition check_image (e : entry) (V : span) : bool :=
    match entry_prefix e with
    | Some i =>
        let u := added_at (edges H) i in
        covers V (image_of T H (entry_letter e) u) &&
        (move T (target_of H u) (entry_letter e) =? entry_target e)
    | None => true
    end.

  (** Later steps look this one up in the hints. *)
  Definition is_foreseen (r : replay) (e : entry) : bool :=
    comes_next (edges H) (steps_taken r) (entry_vertex e) &&
    (target_of H (entry_vertex e) =? entry_target e).

  Definition check_link (r : replay) (u v : int) : bool :=
    has_edge r u && negb (is_merged r u) && inside (span_of v) (target_of H u).

  (** [r] has the step's edge already. Members that tile a span are distinct. *)
  Definition check_cycle (r : replay) (e : entry) : bool :=
    let cycle := entry_cycle e in
    match cycle with first :: _ :: _ => first =? entry_vertex e | _ => false end &&
    Loop.all_around (check_link r) cycle && check_tiling H (vertices r) cycle.

  Definition broken_at (r : replay) (rule : Rule.t) : refusal :=
    Broken rule (Some (steps_taken r)).

  Definition check_edge (r : replay) (e : entry) : outcome replay :=
    require check_range r e else broken_at r Rule.Range ;;
    let V := span_of (entry_vertex e) in
    require check_leaf r e V else broken_at r Rule.Leaf ;;
    require check_excluded e V else broken_at r Rule.Excluded ;;
    require check_duplicated e else broken_at r Rule.Duplicated ;;
    require check_image e V else broken_at r Rule.Image ;;
    Ok (replay_edge r).

  Definition check_step (r : replay) (e : entry) : outcome replay :=
    let? with_edge := check_edge r e in
    require is_foreseen r e else BadHints ;;
    match entry_cycle e with
    | [] => Ok with_edge
    | cycle =>
        require check_cycle with_edge e else broken_at r Rule.Cycle ;;
        require check_image_spans T H (vertices with_edge) cycle else BadHints ;;
        replay_merge with_edge cycle
    end.

  Fixpoint check_steps (r : replay) (h : list entry) : outcome replay :=
    match h with
    | [] => Ok r
    | e :: rest => let? after := check_step r e in check_steps after rest
    end.

  Definition check_history (h : list entry) : outcome replay :=
    require check_places T H else BadHints ;;
    require for_all_below k (check_excluded_span T H) else BadHints ;;
    check_steps replay_singletons h.

  (** ** The replay follows the graph *)

  Record represents (r : replay) (g : graph) : Prop := {
    same_count : vertex_count g = value (vertices r);
    same_stage : forall v, stage_of g (value v) = stage_in r v;
    same_length : len (steps g) = value (steps_taken r);
    same_edges : forall i s,
      nth_error (steps g) (N.to_nat (value i)) = Some s ->
      let u := added_at (edges H) i in
      step_vertex s = value u /\ step_target s = value (target_of H u);
    in_row : forall v, value v < vertex_count g -> laid_out T H v (states_of g (value v));
    is_well_formed : well_formed M g;
  }.

  Hypothesis M_complete : complete M.

  Lemma represents_singletons :
    check_places T H = true -> represents replay_singletons (singletons M).
  Proof.
    intros Hplaces.
    split; try reflexivity.
    - intros v.
      unfold stage_in, is_merged, has_edge.
      now rewrite !is_added_none.
    - intros i s []%nth_error_In.
    - intros v.
      now apply singleton_laid_out.
    - apply well_formed_singletons.
  Qed.

  Lemma represents_edge r g e :
    represents r g -> edge_rules M g (step_of e) -> is_foreseen r e = true ->
    represents (replay_edge r) (add_edge g (step_of e)).
  Proof.
    intros [Hcount Hstage Hlength Hedges Hrow Hformed] Hrules [Hnext Htarget%eqb_same]%andb_prop.
    split; try assumption; cbn [add_edge stage_of steps step_of step_vertex step_target].
    - intros v.
      destruct (obeys_leaf _ _ _ Hrules) as [Hleaf _].
      cbn [step_of step_vertex] in Hleaf.
      rewrite Hstage in *.
      unfold stage_in, has_edge, is_merged in *.
      cbn [replay_edge steps_taken merged_count].
      rewrite (is_added_next _ _ _ _ Hnext), eqb_value.
      destruct (v =? _) eqn:Hv; [apply eqb_same in Hv as ->|reflexivity].
      rewrite Htarget.
      now destruct (is_added (merges H) _ _).
    - rewrite len_snoc.
      unfold comes_next in Hnext.
      cbn [replay_edge steps_taken].
      lia.
    - intros i s [Hearlier|[Hi ->]]%nth_error_snoc; [now apply Hedges|].
      replace i with (steps_taken r) by lia.
      apply andb_prop in Hnext as [[_ ->%eqb_same]%andb_prop _].
      cbv zeta.
      now rewrite Htarget.
    - now apply well_formed_add_edge.
  Qed.

  Lemma represents_merge r g cycle after :
    represents r g -> is_cycle g (map value cycle) ->
    check_tiling H (vertices r) cycle = true -> check_image_spans T H (vertices r) cycle = true ->
    replay_merge r cycle = Ok after -> represents after (merge g (map value cycle)).
  Proof.
    intros [Hcount Hstage Hlength Hedges Hrow Hformed] Hcycle Htiling Himages.
    unfold replay_merge.
    destruct (add_all _ _ _) as [count|] eqn:Hadded; [|discriminate].
    intros [[[Hroom Hno_edge%negb_true_iff]%andb_prop Hnew%negb_true_iff]%andb_prop [= <-]]
      %require_ok.
    cbn [vertices] in Hroom.
    split; try assumption.
    - cbn [merge vertex_count vertices].
      lia.
    - intros v.
      cbn [merge stage_of].
      rewrite Hstage, Hcount, eqb_value.
      unfold stage_in.
      destruct (v =? _) eqn:Hv.
      + apply eqb_same in Hv as ->.
        now rewrite Hno_edge, Hnew.
      + unfold is_merged.
        cbn [merged_count].
        rewrite (is_added_all _ _ _ v _ Hadded).
        now destruct (in_dec _ _ _).
    - intros v Hv.
      cbn [merge vertex_count] in Hv.
      assert (value v < vertex_count g \/ v = vertices r) as [Hold| ->] by lia.
      + rewrite states_of_old; auto.
      + rewrite <- Hcount, states_of_new.
        apply union_laid_out; try assumption.
        intros u Hu.
        now apply Hrow, Hcycle, in_map.
    - now apply well_formed_merge.
  Qed.

  (** ** Each check implies its rule *)

  Hypothesis excluded_spans : forall a, value a < value k -> check_excluded_span T H a = true.

  Section Step.
    Variables (r : replay) (g : graph) (e : entry).
    Hypothesis r_is_g : represents r g.
    Local Notation s := (step_of e).
    Local Notation V := (span_of (entry_vertex e)).

    Local Ltac fields :=
      cbn [step_of step_vertex step_prefix step_letter step_target step_cycle] in *.

    Lemma states_inside v q :
      value v < vertex_count g -> value q < value n ->
      states_of g (value v) (value q) = inside (span_of v) q.
    Proof.
      intros Hv.
      now apply r_is_g.
    Qed.

    Lemma is_leaf_spec v : is_leaf r v = true <-> leaf g (value v).
    Proof.
      clear M_complete excluded_spans.
      unfold is_leaf, leaf.
      rewrite (same_count r g), (same_stage r g) by exact r_is_g.
      unfold stage_in.
      destruct (is_merged r v), (has_edge r v); intuition (discriminate || lia).
    Qed.

    Lemma check_range_sound : check_range r e = true -> rule_range M g s.
    Proof.
      unfold check_range, rule_range.
      rewrite (same_count r g), (same_length r g) by exact r_is_g.
      fields.
      intros [Hfields Hprefix]%andb_prop.
      repeat split; try arithmetic.
      destruct (entry_prefix e); intros ? [= <-].
      lia.
    Qed.

    Lemma check_leaf_sound : rule_range M g s -> check_leaf r e V = true -> rule_leaf g s.
    Proof.
      intros (_ & Htarget & Hvertex & _) [Hleaf%is_leaf_spec Houtside%negb_true_iff]%andb_prop.
      split; [apply Hleaf|].
      fields.
      now rewrite states_inside.
    Qed.

    Lemma check_excluded_sound :
      rule_range M g s -> check_excluded e V = true -> rule_excluded M g s.
    Proof.
      intros (Hletter & _ & Hvertex & _) Hcovers x Hx.
      destruct (below_value _ _ (proj1 Hx)) as (q & -> & Hq).
      fields.
      rewrite states_inside by assumption.
      apply (covers_inside H _ _ _ Hcovers), (excluded_inside T); auto.
    Qed.

    Lemma check_duplicated_sound : check_duplicated e = true -> rule_duplicated M s.
    Proof.
      unfold check_duplicated, rule_duplicated.
      fields.
      destruct (entry_prefix e); [discriminate|].
      destruct (sources H _ _) as [|p [|q [|]]]; try discriminate.
      intros [[[Hp Hp_next]%is_source_spec [Hq Hq_next]%is_source_spec]%andb_prop Hdistinct]
        %andb_prop _.
      exists (value p), (value q).
      assert (Hdiffer : value p <> value q) by (clear - Hdistinct; lia).
      cbn [run fold_left].
      rewrite Hp_next, Hq_next.
      tauto.
    Qed.

    Lemma check_image_sound : rule_range M g s -> check_image e V = true -> rule_image M g s.
    Proof.
      unfold check_image, rule_image.
      intros (Hletter & _ & Hvertex & _).
      fields.
      destruct (entry_prefix e) as [i|]; [|discriminate].
      intros [Hcovers Htarget%eqb_same]%andb_prop ? prefix [= <-] Hnth.
      pose proof (step_in_range M g (is_well_formed r g r_is_g) _ (nth_error_In _ _ Hnth)) as Hu.
      destruct (same_edges r g r_is_g _ _ Hnth) as [Hsame ->].
      rewrite Hsame in *.
      split; [|now rewrite next_value, Htarget].
      intros ? (q & -> & Hq)%below_value Hin.
      unfold preimage.
      cbn [run fold_left].
      rewrite next_value, states_inside by auto using move_in_range.
      apply (covers_inside H _ _ _ Hcovers).
      now apply (in_row r g r_is_g _ Hu).
    Qed.

    Lemma check_edge_sound after :
      check_edge r e = Ok after -> edge_rules M g s /\ after = replay_edge r.
    Proof.
      intros [Hrange%check_range_sound Hrest]%require_ok.
      apply require_ok in Hrest as [Hleaf Hrest].
      apply require_ok in Hrest as [Hexcluded Hrest].
      apply require_ok in Hrest as [Hduplicated Hrest].
      apply require_ok in Hrest as [Himage [= <-]].
      split; [split|reflexivity].
      - exact Hrange.
      - now apply check_leaf_sound.
      - now apply check_excluded_sound.
      - now apply check_duplicated_sound.
      - now apply check_image_sound.
    Qed.

    Lemma check_link_sound u v :
      check_link r u v = true ->
      current g (value u) /\
      exists t, value t < value n /\ stage_of g (value u) = HasEdge (value t) /\
        inside (span_of v) t = true.
    Proof.
      intros [[Hedge Hcurrent%negb_true_iff]%andb_prop Hinside]%andb_prop.
      pose proof (same_stage r g r_is_g u) as Hstage.
      unfold stage_in in Hstage.
      rewrite Hedge, Hcurrent in Hstage.
      destruct (edge_in_range M g (is_well_formed r g r_is_g) _ _ Hstage) as [Hu Ht].
      split; [split; [exact Hu|congruence]|eauto].
    Qed.

    Lemma check_cycle_sound :
      check_cycle r e = true ->
      hd_error (step_cycle s) = Some (step_vertex s) /\ is_cycle g (step_cycle s).
    Proof.
      intros [[Hhead Haround]%andb_prop Htiling]%andb_prop.
      fields.
      pose proof (Loop.all_around_spec _ _ Haround) as Hlinks.
      assert (Hcurrent : forall u, In u (map value (entry_cycle e)) -> current g u).
      { intros ? (u & <- & Hu)%in_map_iff.
        now apply ring_successor in Hu as (v & [Hu _]%Hlinks%check_link_sound). }
      split; [|refine (conj _ (conj (tiles_NoDup H _ _ _ Htiling) (conj Hcurrent _)))].
      - destruct (entry_cycle e) as [|first [|]]; try discriminate.
        now apply eqb_same in Hhead as ->.
      - destruct (entry_cycle e) as [|first [|]]; try discriminate.
        rewrite len_map, !len_cons.
        lia.
      - intros ? ? (u & v & -> & -> & Huv)%in_ring_map.
        destruct (check_link_sound u v (Hlinks u v Huv)) as (Hu & t & Ht & Hedge & Hinside).
        apply in_ring in Huv as [_ Hv%(in_map value)%Hcurrent].
        rewrite <- states_inside in Hinside by (exact Ht || apply Hv).
        unfold leads_to.
        eauto.
    Qed.
  End Step.

  Lemma check_step_sound r g e after :
    represents r g -> check_step r e = Ok after ->
    let s := step_of e in edge_rules M g s /\ rule_cycle g s /\ represents after (take_step g s).
  Proof.
    intros Hr (with_edge & Hedge & [Hhint Hrest]%require_ok)%let_ok.
    apply (check_edge_sound r g e Hr) in Hedge as [Hrules ->].
    apply (represents_edge r g e) in Hr; try assumption.
    pose proof (check_cycle_sound _ _ e Hr) as Hcycle_sound.
    unfold rule_cycle, take_step, check_cycle in *.
    cbn [step_of step_cycle] in *.
    destruct (entry_cycle e) as [|u members].
    - injection Hrest as <-.
      auto.
    - apply require_ok in Hrest as [Hcheck [Himages Hmerge]%require_ok].
      destruct (Hcycle_sound Hcheck) as [Hhead Hcycle].
      apply andb_prop in Hcheck as [_ Htiling].
      pose proof (represents_merge _ _ _ _ Hr Hcycle Htiling Himages Hmerge).
      auto.
  Qed.

  Lemma check_steps_sound h final : forall r g,
    represents r g -> check_steps r h = Ok final ->
    exists g', builds M g (map step_of h) g' /\ represents final g'.
  Proof.
    induction h as [|e rest IH]; intros r g Hr; cbn [map].
    - intros [= <-].
      eauto using builds_nil.
    - intros (after & Hstep & Hrest)%let_ok.
      destruct (check_step_sound r g e after Hr Hstep) as (Hrules & Hcycle & Hafter).
      destruct (IH _ _ Hafter Hrest) as (g' & Hbuilds & Hfinal).
      eauto using builds_cons.
  Qed.
End Replay.

Theorem check_history_sound T H h r :
  let M := automaton_of T in
  complete M -> check_history T H h = Ok r ->
  exists g, builds M (singletons M) (map step_of h) g /\ represents T H r g.
Proof.
  intros M Hcomplete [Hplaces [Hexcluded Hsteps]%require_ok]%require_ok.
  pose proof (for_all_below_spec _ _ Hexcluded) as Hspans.
  apply (check_steps_sound T H Hcomplete Hspans h r (replay_singletons T)); [|exact Hsteps].
  now apply represents_singletons.
Qed.
