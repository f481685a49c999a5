(** * The lists of a certificate together: each rule over all of them *)

From Reachcert Require Export Apart Preimages Predecessors Refusal.

Record evidence := {
  images : option (list (item cover));
  (** With the region, if one is given. *)
  preimages : option (option (list state) * list (item pattern));
  (** With whether they are written as complements. *)
  predecessors : option (bool * list (item (list state)));
}.

Section Bounds.
  Variable find_masks : list (int * list int) -> int -> int.
  Context {M : automaton} {Q : question} (P : posed M Q) (e : evidence).

  (** R. *)
  Definition region_of (region : option (list state)) : set :=
    set_given region (has (allowed_set P)).

  (** A rule, from its three parts. *)
  Definition on_each for_images for_preimages for_predecessors : bool :=
    if_present (images e) for_images &&
    if_present (preimages e) (fun '(region, l) => for_preimages (region_of region) l) &&
    if_present (predecessors e) (fun '(as_complements, l) => for_predecessors as_complements l).

  Definition list_count : N :=
    N.b2n (is_present (images e)) + N.b2n (is_present (preimages e)) +
    N.b2n (is_present (predecessors e)).

  Definition lists_shape : bool :=
    (if predecessors e then (list_count =? 1) && (is_extend Q || is_exactly Q)
     else (list_count =? 0) || negb (is_extend Q)) &&
    on_each (@images_shape M) (@preimages_shape M) (fun _ => @predecessors_shape M) &&
    if_present (preimages e) (fun '(region, _) => if_present region (is_state_list M)).

  Definition check_region : bool :=
    if_present (preimages e) (fun '(region, _) =>
      let R := region_of region in
      preimages_region P R && (negb (is_present (images e)) || starts_in_region P R)).

  Definition check_lists : outcome unit :=
    require check_region else Broken Rule.Region None ;;
    require on_each (images_start P) (preimages_start P) (fun _ _ => predecessors_start P)
      else Broken Rule.Start None ;;
    require on_each (images_goal P) (preimages_goal P) (predecessors_goal P)
      else Broken Rule.Goal None ;;
    require on_each (images_step P) (@preimages_step M) (@predecessors_step M)
      else Broken Rule.Step None ;;
    require if_present (images e) (fun covers =>
              if_present (preimages e) (fun '(_, patterns) =>
                check_apart find_masks covers patterns))
      else Broken Rule.Apart None ;;
    Ok tt.

  Definition all_closed : bool := on_each is_closed (fun _ => is_closed) (fun _ => is_closed).

  (** The sum of the horizons, of which each counts up to [bound]. *)
  Definition total_horizon (bound : N) : N :=
    match images e with Some l => horizon l bound | None => 0 end +
    match preimages e with Some (_, l) => horizon l bound | None => 0 end +
    match predecessors e with Some (_, l) => horizon l bound | None => 0 end.

  Definition claims_witness : bool :=
    match predecessors e with
    | Some (as_complements, l) => is_extend Q && shows_witness as_complements l
    | None => false
    end.

  (** ** They suffice *)

  Lemma total_horizon_closed bound : all_closed = true -> total_horizon bound = list_count * bound.
  Proof.
    unfold all_closed, on_each, total_horizon, list_count.
    intros [[Himages Hpreimages]%andb_prop Hpredecessors]%andb_prop.
    destruct (images e), (preimages e) as [[]|], (predecessors e) as [[]|];
      rewrite ?horizon_closed by assumption; cbn [is_present N.b2n]; lia.
  Qed.

  Hypothesis M_complete : complete M.
  Hypothesis shape_holds : lists_shape = true.
  Hypothesis rules_hold : check_lists = Ok tt.

  (** Puts each part of each rule among the hypotheses, for every choice of the lists. *)
  Local Ltac split_rules :=
    generalize shape_holds rules_hold;
    unfold lists_shape, check_lists, check_region, on_each, list_count;
    destruct (images e) as [covers|], (preimages e) as [[region patterns]|],
      (predecessors e) as [[as_complements sets]|];
    try discriminate; cbn [if_present is_present];
    intros ? ?;
    repeat match goal with
    | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
    | H : (if _ then _ else Error _) = Ok _ |- _ => apply require_ok in H as [? ?]
    end.

  Theorem lists_rule_out bound w :
    list_count <> 0 -> len w <= total_horizon bound -> ~ answers M Q w.
  Proof.
    unfold total_horizon.
    split_rules; try easy; rewrite ?N.add_0_r, ?N.add_0_l; intros _ Hlen;
      [assert (Hgoal : is_extend Q = false) by (now apply negb_true_iff);
       intros Hwins%(answers_wins M Q M_complete w Hgoal)..|].
    - apply split_within in Hlen as (u & v & -> & Hu%horizon_spec & Hv%horizon_spec).
      apply (check_apart_sound find_masks covers patterns (len u) (len v)
        (along M u (elements M (starts Q)))).
      + assumption.
      + now apply (images_cover P covers) with v.
      + rewrite <- (all_starts_in_region P (region_of region)) by assumption.
        now apply (preimages_match P).
    - apply horizon_spec in Hlen.
      now apply (images_rule_out P covers) with w.
    - apply horizon_spec in Hlen.
      now apply (preimages_rule_out P (region_of region) patterns) with w.
    - apply horizon_spec in Hlen.
      now apply (predecessors_rule_out P as_complements sets).
  Qed.

  Theorem claims_witness_sound :
    nonempty M (targets Q) -> all_closed = true -> claims_witness = true -> witness M (targets Q).
  Proof.
    unfold all_closed, claims_witness.
    split_rules.
    intros Hnonempty Hclosed [_ Hshows]%andb_prop.
    now apply (shows_witness_sound P as_complements sets).
  Qed.
End Bounds.
