(** * The checkpoints prove what the word sets: the rules [span] and [advance]

    Take any real run. It is within the first checkpoint, which has every state. When it is within
    a checkpoint, one of the cases is its own, and leads it into a later one. So it ends within the
    last. *)

From Reachcert Require Export CircuitShape.
Local Open Scope uint63_scope.

Definition is_unknown (d : Digit.t) : bool := same_digit d Digit.Unknown.
Definition is_implied (claim digit : Digit.t) : bool := is_unknown claim || same_digit claim digit.

Lemma within_implied claims cube s :
  Loop.all_pairs is_implied claims cube = true -> within cube s s -> within claims s s.
Proof.
  intros Hpairs%Loop.all_pairs_Forall2.
  revert s.
  induction Hpairs as [|claim d claims cube Hclaim _ IH]; intros s Hs; [exact Hs|].
  inversion Hs; subst.
  constructor; [|auto].
  now apply orb_prop in Hclaim as [->%same_digit_eq| ->%same_digit_eq].
Qed.

Lemma within_unknown cube : forall s,
  forallb is_unknown cube = true -> length s = length cube -> within cube s s.
Proof.
  induction cube as [|d cube IH]; intros [|b s]; try discriminate; [constructor|].
  intros [->%same_digit_eq Hcube]%andb_prop [= Hlength].
  now constructor; auto.
Qed.

Lemma within_agrees cube : forall s, within cube s s <-> agrees (map known cube) s.
Proof.
  unfold agrees.
  induction cube as [|d cube IH]; intros s; split; intros Hs; inversion Hs; subst; constructor.
  all: try now apply IH.
  all: destruct d; cbn in *; intuition congruence.
Qed.

Lemma firstn_succ {A} (default : A) l : forall k,
  (k < length l)%nat -> firstn (S k) l = firstn k l ++ [nth k l default].
Proof.
  induction l as [|x l IH]; intros [|k] Hk; try easy.
  cbn [length] in Hk.
  now rewrite firstn_cons, IH by lia.
Qed.

Section Checkpoints.
  Variables (simulate : simulator) (net : netlist) (roles : list role).
  Variables (word : list (list Digit.t)) (checkpoints : list checkpoint).
  Local Notation C := (circuit_of net).

  (** Where a case has come to. It has no state if its assumptions are contradictory. *)
  Local Notation progress := (outcome (option (list Digit.t))).

  Section Advance.
    Variables (vector_at : Trie.t (option (list Digit.t))) (listed : Trie.t (option checkpoint)).

    Definition advance_once (time : int) (state : list Digit.t) assumed : progress :=
      match Trie.get vector_at (to_N time) with
      | None => Error (Broken Rule.Shape None)
      | Some inputs =>
          let? result := simulate_step simulate net inputs state assumed None in
          Ok (option_map (fun entry => Loop.map digit_in (next_signals net entry)) result)
      end.

    (** The assumptions are about the first step. *)
    Definition follow (from stop : int) (state : list Digit.t) assumed : progress :=
      let goes_on (so_far : progress) _ := match so_far with Ok (Some _) => true | _ => false end in
      let one_more (so_far : progress) time :=
        match so_far with
        | Ok (Some state) => advance_once time state (if time =? from then assumed else [])
        | _ => so_far
        end in
      snd (fold_while goes_on one_more from stop (Ok (Some state))).

    Definition check_advance (from : checkpoint) (c : checkpoint_case) assumed : outcome unit :=
      require forallb (is_variable net) (split_variables c) else Broken Rule.Shape None ;;
      match Trie.get listed (target_checkpoint c) with
      | None => Error (Broken Rule.Shape None)
      | Some target =>
          let time := checkpoint_time from in
          require time <? checkpoint_time target else Broken Rule.Advance None ;;
          let? result := follow time (checkpoint_time target) (checkpoint_state from) assumed in
          require if_present result (Loop.all_pairs is_implied (checkpoint_state target))
            else Broken Rule.Advance None ;;
          Ok tt
      end.

    Definition check_checkpoint (from : checkpoint) : outcome unit :=
      check_cases split_variables (check_advance from) (checkpoint_cases from).
  End Advance.

  Definition check_checkpoint_shape (word_length : N) (c : checkpoint) : outcome unit :=
    require is_state net (checkpoint_state c) && negb (existsb is_same (checkpoint_state c)) &&
      (to_N (checkpoint_time c) <=? word_length)%N else Broken Rule.Shape None ;;
    Ok tt.

  (** Gives the end state. *)
  Definition check_checkpoints : outcome (list Digit.t) :=
    let word_length := Loop.len word in
    let? _ := check_parts Part.Vector (check_inputs suits_word roles) word in
    let? _ := check_parts Part.Checkpoint (check_checkpoint_shape word_length) checkpoints in
    match checkpoints, rev' checkpoints with
    | first :: _, last :: others =>
        require (checkpoint_time first =? 0) && forallb is_unknown (checkpoint_state first)
          else Broken Rule.Span None ;;
        require (to_N (checkpoint_time last) =? word_length)%N && is_empty (checkpoint_cases last)
          else Broken Rule.Span None ;;
        let check := check_checkpoint (Trie.of_list word) (Trie.of_list checkpoints) in
        let? _ := check_parts Part.Checkpoint check (rev' others) in
        Ok (checkpoint_state last)
    | _, _ => Error (Broken Rule.Span None)
    end.

  Hypothesis net_well_formed : well_formed net.

  Lemma next_digits_sound entry values :
    covers net entry values values ->
    let next := map (literal_value values) (latches C) in
    within (Loop.map digit_in (next_signals net entry)) next next.
  Proof.
    intros Hcovers.
    unfold next_signals.
    rewrite !Loop.map_eq.
    cbn [circuit_of latches].
    generalize (fun l => latch_signal_sound net net_well_formed _ _ _ l Hcovers).
    induction (latch_literals net) as [|l rest IH]; intros Hall; constructor.
    - eapply admits_digit_in, Hall, in_eq.
    - auto using in_cons.
  Qed.

  Section RealRun.
    Variables (start : list bool) (stimulus : list (list bool)).
    Hypothesis start_is_a_state : length start = length (latches C).
    Hypothesis stimulus_agrees : Forall2 agrees (map (map known) word) stimulus.
    Hypothesis vectors_fit : forall vector, In vector word -> len vector = input_count C.

    Definition state_after (time : N) : list bool :=
      end_state C start (firstn (N.to_nat time) stimulus).
    Definition values_at (time : N) : list bool :=
      evaluate C (state_after time) (nth (N.to_nat time) stimulus []).

    Definition is_at (time : int) (state : list Digit.t) : Prop :=
      within state (state_after (value time)) (state_after (value time)).

    Lemma advance_once_sound time state assumed result :
      advance_once (Trie.of_list word) time state assumed = Ok result -> is_at time state ->
      assumptions_hold (fun v => bit_at (values_at (value time)) (value v)) assumed ->
      value (time + 1) = N.succ (value time) ->
      exists next, result = Some next /\ is_at (time + 1) next.
    Proof.
      unfold advance_once, is_at.
      rewrite Trie.get_of_list_eq, to_N_eq.
      destruct (nth_error word _) as [inputs|] eqn:Hinputs; [|discriminate].
      intros (signals & Hstep & [= <-])%let_ok Hstate Hassumed ->.
      pose proof (Forall2_nth _ _ _ [] stimulus_agrees _ _ (map_nth_error _ _ _ Hinputs)) as Hagree.
      apply within_agrees in Hagree.
      eapply (simulate_step_sound _ _ net_well_formed) in Hstep as (entry & -> & Hcovers);
        eauto using nth_error_In; [| |reflexivity].
      - eexists.
        split; [reflexivity|].
        unfold state_after, end_state.
        rewrite Nnat.N2Nat.inj_succ, (firstn_succ []), fold_left_app.
        + now apply next_digits_sound.
        + rewrite <- (Forall2_same_length _ _ _ stimulus_agrees), map_length.
          apply nth_error_Some.
          congruence.
      - destruct (within_length _ _ _ Hstate) as [<- _].
        now apply end_state_length.
    Qed.

    Lemma follow_sound from stop state assumed result :
      follow (Trie.of_list word) from stop state assumed = Ok result ->
      value from <= value stop -> is_at from state ->
      assumptions_hold (fun v => bit_at (values_at (value from)) (value v)) assumed ->
      exists last, result = Some last /\ is_at stop last.
    Proof.
      intros Hresult Hforward Hstate Hassumed.
      pose (invariant time (so_far : progress) :=
        forall result, so_far = Ok result -> exists state, result = Some state /\ is_at time state).
      revert Hresult.
      unfold follow.
      set (goes_on := fun (so_far : progress) (_ : int) => _).
      set (one_more := fun (so_far : progress) (_ : int) => _ : progress).
      generalize (fold_while_spec invariant goes_on one_more from stop (Ok (Some state))).
      destruct (fold_while _ _ _ _ _) as [time last].
      intros (Hlast & Hstopped & Hbound).
      - intros ? [= <-].
        eauto.
      - intros t [[current|]|] Ht Hgoes_on Hso_far next Hnext; try discriminate.
        destruct (Hso_far _ eq_refl) as (? & [= <-] & Hcurrent).
        apply (advance_once_sound _ _ _ _ Hnext Hcurrent); [|lia].
        destruct (t =? from) eqn:Hfirst; [now apply eqb_same in Hfirst as ->|constructor].
      - cbn [snd].
        intros ->.
        destruct (Hlast _ eq_refl) as (final & -> & Hfinal).
        cbn [goes_on] in Hstopped.
        replace stop with time by lia.
        eauto.
    Qed.

    Definition is_reached (c : checkpoint) : Prop := is_at (checkpoint_time c) (checkpoint_state c).

    Lemma check_checkpoint_sound from :
      check_checkpoint (Trie.of_list word) (Trie.of_list checkpoints) from = Ok tt ->
      is_reached from ->
      exists target, In target checkpoints /\ is_reached target /\
        value (checkpoint_time from) < value (checkpoint_time target).
    Proof.
      intros Hcases Hfrom.
      pose (truth v := bit_at (values_at (value (checkpoint_time from))) (value v)).
      apply (check_cases_sound _ truth) in Hcases as (c & assumed & Hassumed & [_ Hc]%require_ok).
      destruct (Trie.get _ _) as [target|] eqn:Htarget; [|discriminate].
      apply require_ok in Hc as [Hforward (result & Hfollow & [Hwithin _]%require_ok)%let_ok].
      apply follow_sound in Hfollow as (last & -> & Hlast); try assumption; [|lia].
      exists target.
      split; [exact (Trie.get_of_list _ _ _ Htarget)|].
      split; [exact (within_implied _ _ _ Hwithin Hlast)|lia].
    Qed.

    Lemma reaches_last last :
      (forall c, In c checkpoints ->
         c = last \/ check_checkpoint (Trie.of_list word) (Trie.of_list checkpoints) c = Ok tt) ->
      forall c, In c checkpoints -> is_reached c -> is_reached last.
    Proof.
      intros Hall c.
      remember (checkpoint_time c) as time eqn:Htime.
      revert c Htime.
      induction (counting_ends time) as [time _ IH]; intros c -> [->|Hc]%Hall Hreached; [easy|].
      destruct (check_checkpoint_sound _ Hc Hreached) as (target & Hin & Htarget & Hlater).
      exact (IH _ Hlater target eq_refl Hin Htarget).
    Qed.
  End RealRun.

  Lemma suits_word_keeps vector :
    Forall2 (fun r d => suits_word r d = true) roles vector ->
    Forall2 keeps_role roles (map known vector).
  Proof.
    induction 1 as [|r d ? ? Hsuits]; constructor; [|assumption].
    now destruct r as [| |[]], d.
  Qed.

  Theorem check_checkpoints_sound final :
    len roles = input_count C -> check_checkpoints = Ok final ->
    keeps_roles roles (map (map known) word) /\
    sets_latches C (map (map known) word) (map known final).
  Proof.
    intros Hroles ([] & Hword & ([] & Hshape & Hrest)%let_ok)%let_ok.
    assert (Hvectors := fun v Hv => check_inputs_sound _ _ _ (check_parts_sound _ _ _ Hword v Hv)).
    split; [apply Forall_map, Forall_forall; auto using suits_word_keeps|].
    intros ? (start & stimulus & Hstart & Hstimulus & ->).
    revert Hrest.
    generalize (reaches_last start stimulus Hstart Hstimulus).
    generalize (Trie.of_list checkpoints) as listed.
    rewrite Loop.rev'_eq.
    destruct (rev checkpoints) as [|last others] eqn:Hreversed; [now destruct checkpoints|].
    assert (Hsplit : forall c, In c checkpoints -> last = c \/ In c others)
      by (intros c Hc%in_rev; now rewrite Hreversed in Hc).
    destruct checkpoints as [|first later]; [discriminate|].
    intros listed Hreaches [[Hzero%eqb_same Hunknown]%andb_prop Hrest]%require_ok.
    apply require_ok in Hrest as [[Hend%N.eqb_eq _]%andb_prop ([] & Hothers & [= <-])%let_ok].
    apply within_agrees.
    replace (end_state C start stimulus)
      with (state_after start stimulus (value (checkpoint_time last))).
    2: { unfold state_after.
         rewrite <- to_N_eq, Hend, Loop.len_eq, <- (len_map (map known)).
         unfold len.
         now rewrite (Forall2_same_length _ _ _ Hstimulus), Nnat.Nat2N.id, firstn_all. }
    apply Hreaches with (c := first).
    - intros vector Hvector%Hvectors%Forall2_same_length.
      unfold len in *.
      congruence.
    - intros c [->|Hc]%Hsplit; [now left|right].
      apply (check_parts_sound _ _ _ Hothers).
      now rewrite Loop.rev'_eq, <- in_rev.
    - apply in_eq.
    - pose proof (check_parts_sound _ _ _ Hshape first (in_eq _ _)) as Hfits.
      apply require_ok in Hfits as [[[Hfits%is_state_spec _]%andb_prop _]%andb_prop _].
      unfold is_reached.
      rewrite Hzero.
      apply (within_unknown _ start Hunknown).
      congruence.
  Qed.
End Checkpoints.
