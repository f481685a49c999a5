(** * Checking the rules [complements] and [closure]

    No set is built here. The size of a vertex is the width of its span, and its states are those
    that it owns. *)

From Reachcert Require Export FinalGraph.
Local Open Scope uint63_scope.

Section Complements.
  Variables (T : table) (H : hints) (r : replay).
  Local Notation M := (automaton_of T).
  Local Notation n := (state_total T).
  Local Notation k := (letter_total T).

  Definition width (v : int) : int := let s := span_of H v in stop s - start s.

  Definition least_leaf_size : int :=
    fold_below (vertices r)
      (fun least v => if is_leaf H r v && (width v <? least) then width v else least) n.

  (** [least] is [least_leaf_size], as an argument so that it is computed once. *)
  Definition is_to_be_listed (least v : int) : bool :=
    let size := width v in (size <=? least) && (size <? n) && is_leaf H r v.

  (** [C] lists the states of a vertex that is to be listed. *)
  Definition is_complement (least : int) (C : list int) : bool :=
    let v := owner H (hd 0 C) in
    is_to_be_listed least v && ascends (fun q => q) 0 n C &&
    forallb (fun q => owner H q =? v) C && (Loop.len C =? to_N (width v))%N.

  (** The sets are distinct, so their count shows that none is missing. *)
  Definition check_complements (least : int) (sets : list (list int)) : bool :=
    forallb (is_complement least) sets && ascends (hd 0) 0 n sets &&
    (count_below (vertices r) (is_to_be_listed least) =? Loop.len sets)%N.

  Definition check_excluded_ends (a : int) : bool :=
    forallb (fun x => (x <? n) && for_all_below n (fun q => negb (move T q a =? x)))
      (excluded_ends H a).

  (** The preimage of each vertex that the rule concerns lies within its origin, and fills it. *)
  Definition check_closure (least a : int) : bool :=
    let owners := map (owner H) (excluded_ends H a) in
    let is_concerned v := forallb (fun u => u =? v) owners && is_to_be_listed least v in
    for_all_below n (fun q =>
      let v := owner H (move T q a) in negb (is_concerned v) || (owner H q =? origin H a v)) &&
    for_all_below (vertices r) (fun v =>
      negb (is_concerned v) ||
      let u := origin H a v in is_to_be_listed least u && covers (span_of H v) (image_of T H a u)).

  Definition check_sets (sets : list (list int)) : outcome unit :=
    let least := least_leaf_size in
    require check_complements least sets else Broken Rule.Complements None ;;
    match sets with
    | [] => Ok tt
    | _ =>
        require for_all_below k check_excluded_ends else BadHints ;;
        require for_all_below k (check_closure least) else Broken Rule.Closure None ;;
        Ok tt
    end.

  Variable g : graph.
  Hypothesis M_complete : complete M.
  Hypothesis r_is_g : represents T H r g.
  Hypothesis owners : check_owners T H r = true.

  Local Notation least := least_leaf_size.
  Let is_leaf_iff := is_leaf_spec T H r g r_is_g.
  Let machine_vertex := is_machine_vertex T H r g r_is_g.

  (** ** The rule [complements] *)

  Lemma width_spec v : leaf g (value v) -> size M (states_of g (value v)) = value (width v).
  Proof.
    intros [[Hfills Hfull _]%(in_row T H r g r_is_g) _].
    rewrite <- (size_states_in T H _ _ Hfills).
    unfold is_full, width in *.
    lia.
  Qed.

  Lemma le_least_leaf_size d :
    d <= value least <-> d <= value n /\ forall u, leaf g u -> d <= size M (states_of g u).
  Proof.
    pose (P i m := d <= value m <->
      d <= value n /\ forall u, u < i -> leaf g u -> d <= size M (states_of g u)).
    assert (Hall : P (value (vertices r)) least).
    { unfold least_leaf_size.
      apply (fold_below_spec P); unfold P.
      - split; [split; [assumption|lia]|tauto].
      - intros v m _ IH.
        assert (Hstep : d <= value (if is_leaf H r v && (width v <? m) then width v else m) <->
          d <= value m /\ (leaf g (value v) -> d <= size M (states_of g (value v)))).
        { clear IH.
          pose proof (width_spec v) as Hwidth.
          rewrite <- is_leaf_iff in *.
          destruct (_ && _) eqn:Hless; lia. }
        rewrite Hstep, IH.
        split.
        + intros [[Hn Hearlier] Hlast].
          split; [exact Hn|].
          intros u [Hu| ->]%N.lt_succ_r%N.lt_eq_cases; auto.
        + intros [Hn Hleaves].
          auto using N.lt_succ_diag_r, N.lt_lt_succ_r. }
    unfold P in Hall.
    rewrite Hall, <- (same_count T H r g r_is_g).
    apply and_iff_compat_l.
    split; [|auto].
    intros Hleaves u Hu.
    exact (Hleaves u (proj1 Hu) Hu).
  Qed.

  Lemma is_to_be_listed_spec v : is_to_be_listed least v = true <-> to_be_listed M g (value v).
  Proof.
    unfold is_to_be_listed, to_be_listed, minimal_leaf.
    rewrite andb_true_iff, is_leaf_iff.
    split.
    - intros [Hsize Hv].
      rewrite (width_spec v Hv).
      split; [split; [exact Hv|apply le_least_leaf_size]|]; arithmetic.
    - intros [[Hv Hleast] Hproper].
      rewrite (width_spec v Hv) in *.
      split; [|exact Hv].
      enough (value (width v) <= value least) by arithmetic.
      apply le_least_leaf_size.
      split; [arithmetic|exact Hleast].
  Qed.

  Lemma listed_owner v q :
    to_be_listed M g (value v) -> value q < value n ->
    states_of g (value v) (value q) = (owner H q =? v).
  Proof.
    intros Hv.
    apply (owner_spec T H r g r_is_g owners), leaf_current, Hv.
  Qed.

  Lemma is_complement_sound C :
    is_complement least C = true ->
    exists v, to_be_listed M g v /\ map value C = elements M (states_of g v).
  Proof.
    unfold is_complement.
    generalize (owner H (hd 0 C)).
    intros v [[[Hv%is_to_be_listed_spec Hascends]%andb_prop Howned]%andb_prop Hsize]%andb_prop.
    apply ascends_spec in Hascends as [Hascending Hbelow].
    rewrite forallb_forall in Howned.
    rewrite N.eqb_eq, Loop.len_eq, to_N_eq, <- width_spec in Hsize by apply Hv.
    exists (value v).
    split; [exact Hv|].
    assert (Hwithin : incl (map value C) (elements M (states_of g (value v)))).
    { intros ? (q & <- & Hq)%in_map_iff.
      destruct (Hbelow q Hq) as [_ Hstate].
      rewrite in_elements, listed_owner; auto. }
    apply ascending_ext; [exact Hascending|apply filter_range_ascending|exact Hwithin|].
    apply NoDup_length_incl; [now apply ascending_NoDup| |exact Hwithin].
    rewrite map_length.
    unfold size, len in Hsize.
    lia.
  Qed.

  Lemma check_complements_sound sets :
    check_complements least sets = true -> rule_complements M g (map (map value) sets).
  Proof.
    intros [[Hsets [Hheads _]%ascends_spec]%andb_prop Hcount%N.eqb_eq]%andb_prop.
    rewrite forallb_forall in Hsets.
    rewrite count_below_eq, Loop.len_eq in Hcount.
    set (wanted := filter _ _) in Hcount.
    assert (Hwanted : forall v, to_be_listed M g v -> In v wanted).
    { intros ? Hv.
      destruct (machine_vertex _ (proj1 (proj1 (proj1 Hv)))) as (u & -> & Hu).
      apply filter_In.
      now rewrite in_range, of_N_value, is_to_be_listed_spec. }
    assert (Hascending : ascending (map (hd 0%N) (map (map value) sets))).
    { rewrite map_map.
      erewrite map_ext; [exact Hheads|now intros []]. }
    assert (Hsound : forall C, In C (map (map value) sets) ->
      exists v, to_be_listed M g v /\ C = elements M (states_of g v)).
    { now intros ? (C & <- & HC%Hsets%is_complement_sound)%in_map_iff. }
    split; [|exact Hascending].
    intros C.
    split; [apply Hsound|].
    intros (v & Hv%Hwanted & ->).
    pose (block v := elements M (states_of g v)).
    apply (NoDup_length_incl (l := map (map value) sets) (l' := map block wanted)).
    - eapply NoDup_map_inv, ascending_NoDup, Hascending.
    - rewrite !map_length.
      unfold len in Hcount.
      lia.
    - intros D (u & Hu%Hwanted & ->)%Hsound.
      now apply (in_map block).
    - now apply (in_map block).
  Qed.

  (** ** The rule [closure] *)

  Lemma check_excluded_ends_sound a x :
    check_excluded_ends a = true -> In x (excluded_ends H a) -> excluded M (value a) (value x).
  Proof.
    unfold check_excluded_ends.
    rewrite forallb_forall.
    intros Hcheck [Hx Hmissed]%Hcheck%andb_prop.
    split; [arithmetic|].
    intros ? (q & -> & Hq%(for_all_below_spec _ _ Hmissed))%below_value.
    rewrite next_value.
    lia.
  Qed.

  Lemma check_closure_spec a v :
    value a < value k -> check_closure least a = true -> to_be_listed M g (value v) ->
    (forall x, In x (excluded_ends H a) -> (owner H x =? v) = true) ->
    exists u, to_be_listed M g u /\ forall q, value q < value n ->
      states_of g (value v) (value (move T q a)) = states_of g u (value q).
  Proof.
    intros Ha [Hwithin Hfills]%andb_prop Hv Hends.
    assert (Hconcerned :
      forallb (fun u => u =? v) (map (owner H) (excluded_ends H a)) &&
      is_to_be_listed least v = true).
    { rewrite andb_true_iff, is_to_be_listed_spec, forallb_forall.
      split; [|exact Hv].
      now intros ? (x & <- & Hx%Hends)%in_map_iff. }
    pose proof (proj1 (proj1 (proj1 Hv))) as Hvertex.
    apply for_all_below_spec with (i := v) in Hfills; [|now rewrite <- (same_count T H r g)].
    rewrite Hconcerned in Hfills.
    apply andb_prop in Hfills as [Hu%is_to_be_listed_spec Hcovers].
    exists (value (origin H a v)).
    split; [exact Hu|].
    intros q Hq.
    pose proof (move_in_range T q a M_complete Hq Ha) as Hnext.
    apply eq_true_iff_eq.
    split.
    - rewrite !listed_owner by assumption.
      intros Howner%eqb_same.
      apply for_all_below_spec with (i := q) in Hwithin; [|exact Hq].
      cbv zeta in Hwithin.
      now rewrite Howner, Hconcerned in Hwithin.
    - intros Hin.
      rewrite (states_inside T H r g r_is_g) by assumption.
      apply (covers_inside H _ _ _ Hcovers).
      now apply (in_row T H r g r_is_g _ (proj1 (proj1 (proj1 Hu)))).
  Qed.

  Lemma check_closure_sound sets :
    rule_complements M g sets ->
    for_all_below k check_excluded_ends = true -> for_all_below k (check_closure least) = true ->
    rule_closure M sets.
  Proof.
    intros Hsets Hends Hclosure C a' (v' & Hv & Hsame)%Hsets (a & -> & Ha)%below_value Hexcluded.
    destruct (machine_vertex _ (proj1 (proj1 (proj1 Hv)))) as (v & -> & _).
    apply for_all_below_spec with (i := a) in Hends, Hclosure; try exact Ha.
    pose proof (elements_inj M _ _ Hsame) as HC.
    destruct (check_closure_spec a v Ha Hclosure Hv) as (u & Hu & Hpreimage).
    - intros x Hx%(check_excluded_ends_sound a x Hends).
      rewrite <- listed_owner, <- HC by (exact Hv || apply Hx).
      now apply Hexcluded.
    - apply Hsets.
      exists u.
      split; [exact Hu|].
      apply elements_ext.
      intros ? (q & -> & Hq)%below_value.
      unfold preimage.
      cbn [run fold_left].
      rewrite next_value, HC by now apply move_in_range.
      now apply Hpreimage.
  Qed.

  Theorem check_sets_sound sets :
    check_sets sets = Ok tt ->
    rule_complements M g (map (map value) sets) /\ rule_closure M (map (map value) sets).
  Proof.
    intros [Hsets%check_complements_sound Hrest]%require_ok.
    split; [exact Hsets|].
    destruct sets as [|C others]; [now intros C a []|].
    apply require_ok in Hrest as [Hends [Hclosure _]%require_ok].
    now apply check_closure_sound.
  Qed.
End Complements.
