(** * The groups prove that no word answers the question: the rules [differ] and [stay]

    After every word, some group has a real run within each of its runs. That holds at power-up,
    where every state is possible, and [stay] keeps it so. By [differ], two of those real runs
    differ on a latch that is asked for. *)

From Reachcert Require Export CircuitShape.

(** ** The rule [differ] *)

Definition starts_with (d : Digit.t) (cube : list Digit.t) : bool :=
  match cube with [] => false | e :: _ => same_digit e d end.

(** Goes through the latches, and drops the first digit of every state at each. *)
Fixpoint differs (asked : list bool) (states : list (list Digit.t)) : bool :=
  match asked with
  | [] => false
  | is_asked :: rest =>
      is_asked && existsb (starts_with Digit.Zero) states && existsb (starts_with Digit.One) states
      || differs rest (Loop.map (@tl _) states)
  end.

Lemma differs_spec asked : forall states,
  differs asked states = true ->
  exists latch, nth latch asked false = true /\
    forall b, exists state, In state states /\ nth_error state latch = Some (digit_of b).
Proof.
  induction asked as [|is_asked rest IH]; intros states; [discriminate|].
  intros [[[Hasked Hzero]%andb_prop Hone]%andb_prop|(latch & Hasked & Hboth)%IH]%orb_prop.
  - exists 0%nat.
    split; [exact Hasked|intros b].
    assert (Hb : existsb (starts_with (digit_of b)) states = true) by now destruct b.
    apply existsb_exists in Hb as ([|d state] & Hin & Hd); [discriminate|].
    apply same_digit_eq in Hd as ->.
    eauto.
  - exists (S latch).
    split; [exact Hasked|intros b].
    destruct (Hboth b) as (tail & Hin & Hdigit).
    rewrite Loop.map_eq in Hin.
    apply in_map_iff in Hin as ([|d state] & <- & Hin); [now destruct latch|eauto].
Qed.

(** ** Real runs within a group *)

(** Takes 0 wherever a cube leaves a choice, and [shared] for the digit =. *)
Fixpoint choose (cube : list Digit.t) (shared : list (option bool)) : list bool :=
  match cube, shared with
  | d :: cube, s :: shared =>
      match d, s with
      | Digit.One, _ | Digit.Same, Some true => true
      | _, _ => false
      end :: choose cube shared
  | _, _ => []
  end.

Lemma chosen_start cube : forall first,
  length cube = length first ->
  within cube (choose cube (map known first)) (choose first (map known first)).
Proof.
  induction cube as [|d cube IH]; intros [|e first]; try discriminate; [constructor|].
  intros [= Hlength].
  constructor; [now destruct d, e|auto].
Qed.

Lemma chosen_inputs roles vector :
  Forall2 keeps_role roles vector -> forall cube first,
  Forall2 (fun r d => suits_run r d = true) roles cube ->
  Forall2 (fun r d => suits_run r d = true) roles first ->
  within cube (choose cube vector) (choose first vector) /\ agrees vector (choose cube vector).
Proof.
  induction 1 as [|r digit roles vector Hdigit _ IH]; intros cube first Hcube Hfirst.
  - inversion Hcube; inversion Hfirst.
    split; constructor.
  - inversion Hcube as [|? d ? ? Hd Hcube']; inversion Hfirst as [|? e ? ? He Hfirst']; subst.
    destruct (IH _ _ Hcube' Hfirst').
    split; constructor; try assumption.
    + now destruct r as [| |[]], d, e.
    + destruct r as [| |[]], d, digit as [[]|]; try discriminate; auto.
Qed.

Lemma can_end_in_next C word state vector inputs :
  can_end_in C word state -> agrees vector inputs ->
  can_end_in C (word ++ [vector]) (next_state C state inputs).
Proof.
  intros (start & stimulus & Hstart & Hstimulus & ->) Hinputs.
  exists start, (stimulus ++ [inputs]).
  unfold end_state.
  rewrite fold_left_app.
  auto using Forall2_app.
Qed.

(** ** The rule [stay] *)

(** [nexts] are the next signals of the run that is continued, and [firsts] those of the run that
    the target's first run continues. *)
Fixpoint lands_within (claims : list Digit.t) (nexts firsts : list signal) : bool :=
  match claims, nexts, firsts with
  | claim :: claims, next :: nexts, first :: firsts =>
      match claim with
      | Digit.Unknown => true
      | Digit.Same => equals next first
      | Digit.Zero | Digit.One => same_digit claim (digit_in next)
      end && lands_within claims nexts firsts
  | [], [], [] => true
  | _, _, _ => false
  end.

Definition assumed_of_run (number : N) (assumed : list (N * int * bool)) : list (int * bool) :=
  Loop.map (fun a => (snd (fst a), snd a)) (Loop.filter (fun a => fst (fst a) =? number) assumed).

Section Groups.
  Variables (simulate : simulator) (net : netlist).
  Variables (roles : list role) (asked : list bool) (groups : list run_group).
  Local Notation C := (circuit_of net).

  Definition check_run (run : group_run) : outcome unit :=
    require is_state net (run_state run) else Broken Rule.Shape None ;;
    check_inputs suits_run roles (run_inputs run).

  Definition check_differ (g : run_group) : outcome unit :=
    let? _ := check_parts Part.Run check_run (group_runs g) in
    require differs asked (Loop.map run_state (group_runs g)) else Broken Rule.Differ None ;;
    Ok tt.

  (** Adds the next signals of each run to [nexts], from the run [number] on. It gives nothing at
      the first run that contradicts its assumptions. *)
  Fixpoint step_runs assumed (first : option signals) (number : N) (runs : list group_run)
      (nexts : Trie.t (list signal)) : outcome (option (Trie.t (list signal))) :=
    match runs with
    | [] => Ok (Some nexts)
    | run :: rest =>
        let own := assumed_of_run number assumed in
        let? result := simulate_step simulate net (run_inputs run) (run_state run) own first in
        match result with
        | None => Ok None
        | Some entry =>
            step_runs assumed (if first then first else Some entry) (N.succ number) rest
              (Trie.set nexts number (next_signals net entry))
        end
    end.

  Definition lands_in (target : run_group) (sources : list N) (nexts : Trie.t (list signal)) :=
    let firsts := Trie.get nexts (nth 0 sources 0) in
    let lands run source := lands_within (run_state run) (Trie.get nexts source) firsts in
    Loop.all_pairs lands (group_runs target) sources.

  Definition check_stay (listed : Trie.t (option run_group)) (g : run_group) (c : group_case)
      assumed : outcome unit :=
    let run_count := Loop.len (group_runs g) in
    let is_split split := (fst split <? run_count) && is_variable net (snd split) in
    require forallb is_split (run_splits c) else Broken Rule.Shape None ;;
    match Trie.get listed (target_group c) with
    | None => Error (Broken Rule.Shape None)
    | Some target =>
        require Loop.same_length (source_runs c) (group_runs target) &&
          forallb (fun source => source <? run_count) (source_runs c) else Broken Rule.Shape None ;;
        let? result := step_runs assumed None 0 (group_runs g) (Trie.filled []) in
        require if_present result (lands_in target (source_runs c)) else Broken Rule.Stay None ;;
        Ok tt
    end.

  Definition check_group (listed : Trie.t (option run_group)) (g : run_group) : outcome unit :=
    check_cases run_splits (check_stay listed g) (group_cases g).

  Definition check_groups : outcome unit :=
    let? _ := check_parts Part.Group check_differ groups in
    check_parts Part.Group (check_group (Trie.of_list groups)) groups.

  (** ** Soundness *)

  Hypothesis net_well_formed : well_formed net.
  Hypothesis roles_fit : len roles = input_count C.

  Definition run_at (g : run_group) (number : N) : group_run :=
    nth (N.to_nat number) (group_runs g) {| run_state := []; run_inputs := [] |}.

  Lemma run_at_eq g number run :
    nth_error (group_runs g) (N.to_nat number) = Some run ->
    run_at g number = run /\ number < len (group_runs g).
  Proof.
    intros Hrun.
    split; [now apply nth_error_nth|].
    assert (Hbound : nth_error (group_runs g) (N.to_nat number) <> None) by congruence.
    apply nth_error_Some in Hbound.
    unfold len.
    lia.
  Qed.

  Lemma run_fits g number :
    check_differ g = Ok tt -> number < len (group_runs g) ->
    length (run_state (run_at g number)) = length (latches C) /\
    Forall2 (fun r d => suits_run r d = true) roles (run_inputs (run_at g number)).
  Proof.
    intros ([] & Hruns & _)%let_ok [run Hrun]%nth_error_below.
    destruct (run_at_eq _ _ _ Hrun) as [-> _].
    apply nth_error_In, (check_parts_sound _ _ _ Hruns) in Hrun.
    now apply require_ok in Hrun as [Hstate%is_state_spec Hinputs%check_inputs_sound].
  Qed.

  (** After the word, [states] gives a real state within each run of the group. *)
  Definition inhabits (word : list (list (option bool))) (g : run_group)
      (states : N -> list bool) : Prop :=
    forall number, number < len (group_runs g) ->
      within (run_state (run_at g number)) (states number) (states 0) /\
      can_end_in C word (states number).

  Lemma inhabited_at_power_up g : check_differ g = Ok tt -> exists states, inhabits [] g states.
  Proof.
    intros Hg.
    exists (fun number =>
      choose (run_state (run_at g number)) (map known (run_state (run_at g 0)))).
    intros number Hnumber.
    destruct (run_fits g number Hg Hnumber) as [Hown _], (run_fits g 0 Hg) as [Hfirst _]; [lia|].
    rewrite <- Hown in Hfirst.
    pose proof (chosen_start _ _ (eq_sym Hfirst)) as Hwithin.
    split; [exact Hwithin|].
    destruct (within_length _ _ _ Hwithin) as [Hlength _].
    eexists _, [].
    split; [exact (eq_trans Hlength Hown)|].
    now split; [constructor|].
  Qed.

  Lemma lands_within_sound claims entry entry' own own' first :
    covers net entry own first -> covers net entry' own' first ->
    lands_within claims (next_signals net entry) (next_signals net entry') = true ->
    within claims (map (literal_value own) (latches C)) (map (literal_value own') (latches C)).
  Proof.
    intros Hcovers Hcovers'.
    unfold next_signals.
    rewrite !Loop.map_eq.
    cbn [circuit_of latches].
    generalize (fun l => latch_signal_sound net net_well_formed _ _ _ l Hcovers).
    generalize (fun l => latch_signal_sound net net_well_formed _ _ _ l Hcovers').
    revert claims.
    induction (latch_literals net) as [|l rest IH]; intros [|claim claims] Hall' Hall;
      try discriminate; [constructor|].
    intros [Hclaim Hrest]%andb_prop.
    constructor; [|auto using in_cons].
    specialize (Hall l (in_eq _ _)).
    specialize (Hall' l (in_eq _ _)).
    destruct claim; [| |easy|exact (equals_sound _ _ _ _ _ Hall Hall' Hclaim)].
    all: apply same_digit_eq in Hclaim as ->; exact (admits_digit_in _ _ _ _ Hall).
  Qed.

  Section Step.
    Variables (word : list (list (option bool))) (vector : list (option bool)).
    Variables (g : run_group) (states : N -> list bool).
    Hypothesis g_fits : check_differ g = Ok tt.
    Hypothesis g_is_inhabited : inhabits word g states.
    Hypothesis vector_keeps_roles : Forall2 keeps_role roles vector.

    Definition inputs_of (number : N) : list bool := choose (run_inputs (run_at g number)) vector.
    Definition values_of (number : N) : list bool := evaluate C (states number) (inputs_of number).
    Definition split_value (split : N * int) : bool :=
      bit_at (values_of (fst split)) (value (snd split)).

    Lemma inputs_of_fit number :
      number < len (group_runs g) ->
      within (run_inputs (run_at g number)) (inputs_of number) (inputs_of 0) /\
      agrees vector (inputs_of number).
    Proof.
      intros Hnumber.
      apply (chosen_inputs _ _ vector_keeps_roles); apply (run_fits _ _ g_fits); lia.
    Qed.

    Lemma assumed_of_run_hold number assumed :
      assumptions_hold split_value assumed ->
      assumptions_hold (fun v => bit_at (values_of number) (value v))
        (assumed_of_run number assumed).
    Proof.
      unfold assumptions_hold, assumed_of_run.
      rewrite Loop.map_eq, Loop.filter_eq, Forall_map, !Forall_forall.
      intros Hall a [Ha%Hall <-%N.eqb_eq]%filter_In.
      exact Ha.
    Qed.

    Definition has_nexts (nexts : Trie.t (list signal)) (count : N) : Prop :=
      forall number, number < count -> exists entry,
        Trie.get nexts number = next_signals net entry /\
        covers net entry (values_of number) (values_of 0).

    Lemma step_runs_sound assumed result runs : forall before first nexts,
      assumptions_hold split_value assumed -> group_runs g = before ++ runs ->
      match first with
      | Some entry => covers net entry (values_of 0) (values_of 0)
      | None => len before = 0
      end ->
      has_nexts nexts (len before) -> step_runs assumed first (len before) runs nexts = Ok result ->
      exists all, result = Some all /\ has_nexts all (len (group_runs g)).
    Proof.
      induction runs as [|run rest IH]; intros before first nexts Hassumed Hruns Hfirst Hnexts.
      - rewrite Hruns, app_nil_r.
        intros [= <-].
        eauto.
      - destruct (run_at_eq g (len before) run) as [Hrun Hnumber].
        { unfold len.
          now rewrite Hruns, Nnat.Nat2N.id, nth_error_app2, PeanoNat.Nat.sub_diag. }
        destruct (run_fits _ _ g_fits Hnumber) as [Hlength Hinputs%Forall2_same_length].
        intros (signals & Hstep & Hrest)%let_ok.
        rewrite <- Hrun in Hstep.
        destruct (simulate_step_sound _ _ net_well_formed _ _ _ _ _ (inputs_of (len before))
          (states (len before)) (inputs_of 0) (states 0) Hstep) as (entry & -> & Hcovers).
        + rewrite <- roles_fit.
          unfold len at 1 3.
          congruence.
        + exact Hlength.
        + now apply inputs_of_fit.
        + now apply g_is_inhabited.
        + now apply assumed_of_run_hold.
        + destruct first; [exact Hfirst|now rewrite Hfirst].
        + rewrite <- (len_snoc _ run) in Hrest.
          apply IH in Hrest; try assumption.
          * now rewrite <- app_assoc.
          * destruct first; [exact Hfirst|now rewrite Hfirst in Hcovers].
          * intros number.
            rewrite len_snoc, Trie.get_set.
            destruct (N.eqb_spec number (len before)) as [->|Hother]; [eauto|].
            intros Hbelow.
            apply Hnexts.
            lia.
    Qed.

    Lemma check_group_sound :
      check_group (Trie.of_list groups) g = Ok tt ->
      exists target nexts, In target groups /\ inhabits (word ++ [vector]) target nexts.
    Proof.
      intros (c & assumed & Hassumed & [_ Hc]%require_ok)%(check_cases_sound _ split_value).
      destruct (Trie.get _ _) as [target|] eqn:Htarget; [|discriminate].
      apply require_ok in Hc as [[Hcount%Loop.same_length_spec Hsources]%andb_prop Hc].
      apply let_ok in Hc as (result & Hstep & [Hlands _]%require_ok).
      apply (step_runs_sound _ _ _ []) in Hstep as (nexts & -> & Hnexts); try easy.
      2: { intros number Hnumber.
           now destruct number. }
      pose (source number := nth (N.to_nat number) (source_runs c) 0).
      assert (Hsource : forall number,
        number < len (group_runs target) -> source number < len (group_runs g)).
      { rewrite forallb_forall, Loop.len_eq in Hsources.
        intros number Hnumber.
        apply N.ltb_lt, Hsources, nth_In.
        unfold len in Hnumber.
        lia. }
      exists target,
        (fun number => next_state C (states (source number)) (inputs_of (source number))).
      split; [exact (Trie.get_of_list _ _ _ Htarget)|].
      intros number Hnumber.
      split; [|apply can_end_in_next; [apply g_is_inhabited|apply inputs_of_fit]; auto].
      destruct (Hnexts (source number)) as (entry & Hentry & Hcovers); [auto|].
      destruct (Hnexts (source 0)) as (entry' & Hentry' & Hcovers'); [apply Hsource; lia|].
      apply (lands_within_sound _ _ _ _ _ _ Hcovers Hcovers').
      rewrite <- Hentry, <- Hentry'.
      destruct (nth_error_below _ _ Hnumber) as [run Hrun], (run_at_eq _ _ _ Hrun) as [-> _].
      exact (Forall2_nth _ _ _ 0 (Loop.all_pairs_Forall2 _ _ _ Hlands) _ _ Hrun).
    Qed.
  End Step.

  Lemma check_differ_sound word g states :
    check_differ g = Ok tt -> inhabits word g states -> leaves_apart C asked word.
  Proof.
    intros ([] & _ & [(latch & Hasked & Hboth)%differs_spec _]%require_ok)%let_ok Hstates.
    assert (Hreal : forall b, exists state, can_end_in C word state /\ nth latch state false = b).
    { intros b.
      destruct (Hboth b) as (cube & Hin & Hdigit).
      rewrite Loop.map_eq in Hin.
      apply in_map_iff in Hin as (run & <- & [number Hrun]%In_nth_error).
      rewrite <- (Nnat.Nat2N.id number) in Hrun.
      apply run_at_eq in Hrun as [<- [Hwithin Hreached]%Hstates].
      apply (within_nth _ _ _ Hwithin) in Hdigit.
      destruct b; eauto. }
    destruct (Hreal false) as (state & Hstate & Hzero), (Hreal true) as (state' & Hstate' & Hone).
    exists state, state', (N.of_nat latch).
    unfold bit_at.
    now rewrite Nnat.Nat2N.id, Hzero, Hone.
  Qed.

  Theorem check_groups_sound word :
    check_groups = Ok tt -> is_empty groups = false -> keeps_roles roles word ->
    leaves_apart C asked word.
  Proof.
    intros ([] & Hdiffer & Hstay)%let_ok [first Hfirst]%is_empty_false Hword.
    pose proof (check_parts_sound _ _ _ Hdiffer) as Hfits.
    enough (exists g states, In g groups /\ inhabits word g states) as (g & states & Hg & Hstates)
      by eauto using check_differ_sound.
    induction word as [|vector word IH] using rev_ind.
    - destruct (inhabited_at_power_up first); eauto.
    - apply Forall_app in Hword as [(g & states & Hg & Hstates)%IH Hvector%Forall_inv].
      apply (check_group_sound word vector g states); auto.
      exact (check_parts_sound _ _ _ Hstay g Hg).
  Qed.
End Groups.
