(** * One step of three-valued simulation

    Untrusted code fills an array with the signal of each variable. The proved code checks each
    entry against the entries of its operands, so that it has nothing to store. *)

From Reachcert Require Export Aiger Cases Signals.
From Reachcert Require Loop Trie.
Local Open Scope uint63_scope.

(** ** The real values *)

Lemma add_gates_extends gates : forall values,
  exists added, fold_left add_gate gates values = values ++ added /\ length added = length gates.
Proof.
  induction gates as [|gate gates IH]; intros values; [exists []; now rewrite app_nil_r|].
  cbn [fold_left].
  destruct (IH (add_gate values gate)) as (added & -> & Hlength).
  unfold add_gate.
  rewrite <- app_assoc.
  eexists.
  split; [reflexivity|cbn; lia].
Qed.

Lemma add_gates_keeps gates values v :
  v < len values -> bit_at (fold_left add_gate gates values) v = bit_at values v.
Proof.
  destruct (add_gates_extends gates values) as (added & -> & _).
  intros Hv.
  apply app_nth1.
  unfold len in Hv.
  lia.
Qed.

Lemma add_gates_computes gates values position upper lower :
  nth_error gates (N.to_nat position) = Some (upper, lower) ->
  (lower <= upper < 2 * (len values + position))%N ->
  let all := fold_left add_gate gates values in
  bit_at all (len values + position) = literal_value all upper && literal_value all lower.
Proof.
  intros (before & after & -> & Hposition)%nth_error_split Hordered.
  rewrite fold_left_app.
  set (earlier := fold_left add_gate before values).
  assert (Hearlier : len earlier = (len values + position)%N).
  { subst earlier.
    destruct (add_gates_extends before values) as (added & -> & Hadded).
    rewrite len_app.
    unfold len.
    lia. }
  rewrite <- Hearlier in *.
  cbv zeta.
  unfold literal_value.
  rewrite (add_gates_keeps _ _ (upper / 2)), (add_gates_keeps _ _ (lower / 2))
    by (apply N.div_lt_upper_bound; lia).
  cbn [fold_left].
  rewrite add_gates_keeps by (unfold add_gate; rewrite len_snoc; lia).
  unfold bit_at at 1, add_gate, len.
  now rewrite Nnat.Nat2N.id, nth_middle.
Qed.

Lemma end_state_length C start stimulus :
  length start = length (latches C) -> length (end_state C start stimulus) = length (latches C).
Proof.
  destruct stimulus as [|inputs stimulus _] using rev_ind; [easy|intros _].
  unfold end_state.
  rewrite fold_left_app.
  apply map_length.
Qed.

(** ** The checks *)

(** The signal of each variable. *)
Notation signals := (int -> int) (only parsing).

Record trace := {
  signal_at : signals;
  (** A variable that can have no value, if the assumptions contradict the simulation. *)
  contradiction : option int;
}.

(** The untrusted code. It takes the digits of the constant, the inputs and the latches; the values
    that some variables are assumed to have; and the first run, unless this is that run. *)
Definition simulator : Type :=
  netlist -> list Digit.t -> list (int * bool) -> option signals -> trace.

Definition literal_signal (entry : signals) (l : int) : signal :=
  let variable := l >> 1 in signed (l - 2 * variable) (entry variable).

(** Tests each item together with its number, counting from [v]. *)
Fixpoint all_from {A} (test : int -> A -> bool) (v : int) (l : list A) : bool :=
  match l with
  | [] => true
  | x :: rest => test v x && all_from test (v + 1) rest
  end.

Lemma all_from_spec {A} (test : int -> A -> bool) v x l : forall start,
  all_from test start l = true -> value start <= value v ->
  nth_error l (N.to_nat (value v - value start)) = Some x -> test v x = true.
Proof.
  induction l as [|y l IH]; intros start; [now intros _ _ []%nth_error_In|].
  intros [Hy Hrest]%andb_prop Hstart.
  assert (v = start \/ value start < value v) as [->|Hlater] by lia.
  - rewrite N.sub_diag.
    now intros [= <-].
  - replace (N.to_nat _) with (S (N.to_nat (value v - value (start + 1)))) by lia.
    apply (IH _ Hrest).
    lia.
Qed.

Definition assume (s : signal) (assumption : int * bool) : signal :=
  narrowed s (signal_of (digit_of (snd assumption))).

Definition in_group (first : option signals) (v : int) (s : signal) : signal :=
  match first with
  | Some first_entry => beside s (first_entry v)
  | None => alone s
  end.

(** Few entries owe anything to an assumption, and only those look the assumptions up. *)
Definition check_entry (entry : signals) (assumptions : Trie.t (list (int * bool)))
    (first : option signals) (v : int) (computed : signal) : bool :=
  let s := entry v in
  (s =? in_group first v computed) ||
  (s =? in_group first v (fold_left assume (Trie.get assumptions (to_N v)) computed)).

Section Step.
  Variables (simulate : simulator) (net : netlist).
  Local Notation C := (circuit_of net).

  (** Gives no signals if no run can have the assumed values. *)
  Definition simulate_step (inputs state : list Digit.t) (assumed : list (int * bool))
      (first : option signals) : outcome (option signals) :=
    let sources := Digit.Zero :: rev_append (rev' inputs) state in
    let hint := simulate net sources assumed first in
    let entry := signal_at hint in
    let assumptions := Trie.group (fun assumption => to_N (fst assumption)) assumed in
    let check_source v d := check_entry entry assumptions first v (signal_of d) in
    let check_gate v gate :=
      check_entry entry assumptions first v
        (conjunction (literal_signal entry (fst gate)) (literal_signal entry (snd gate))) in
    require all_from check_source 0 sources &&
      all_from check_gate (1 + input_total net + latch_total net) (gate_operands net)
      else BadHints ;;
    match contradiction hint with
    | None => Ok (Some entry)
    | Some v =>
        require (v <? variable_total net) && negb (has_value (entry v)) else BadHints ;;
        Ok None
    end.

  Definition next_signals (entry : signals) : list signal :=
    Loop.map (literal_signal entry) (latch_literals net).

  (** ** Their soundness *)

  Hypothesis net_well_formed : well_formed net.

  (** Each signal allows the variable's real values, in its own run and in the first. *)
  Definition covers (entry : signals) (own first : list bool) : Prop :=
    forall v, value v < value (variable_total net) ->
      allows (entry v) (bit_at own (value v)) (bit_at first (value v)) = true.

  Definition is_first_run (first : option signals) (own firsts : list bool) : Prop :=
    match first with
    | Some first_entry => covers first_entry firsts firsts
    | None => own = firsts
    end.

  Lemma literal_signal_sound entry own first l :
    allows (entry (l >> 1)) (bit_at own (value (l >> 1))) (bit_at first (value (l >> 1))) = true ->
    allows (literal_signal entry l) (literal_value own (value l)) (literal_value first (value l)) =
    true.
  Proof.
    unfold literal_signal, literal_value.
    rewrite <- value_half.
    replace (l - 2 * (l >> 1)) with (if N.odd (value l) then 1 else 0); [apply allows_signed|].
    pose proof (N.div2_odd (value l)) as Hparity.
    rewrite N.div2_div, <- value_half in Hparity.
    revert Hparity.
    generalize (l >> 1).
    destruct (N.odd _); cbn [N.b2n]; lia.
  Qed.

  Lemma check_entry_sound entry assumed first own firsts v computed :
    assumptions_hold (fun v => bit_at own (value v)) assumed -> is_first_run first own firsts ->
    value v < value (variable_total net) ->
    check_entry entry (Trie.group (fun a => to_N (fst a)) assumed) first v computed = true ->
    allows computed (bit_at own (value v)) (bit_at firsts (value v)) = true ->
    allows (entry v) (bit_at own (value v)) (bit_at firsts (value v)) = true.
  Proof.
    intros Hassumed Hfirst Hv Hcheck Hcomputed.
    assert (Hgroup : forall s, allows s (bit_at own (value v)) (bit_at firsts (value v)) = true ->
      allows (in_group first v s) (bit_at own (value v)) (bit_at firsts (value v)) = true).
    { destruct first as [first_entry|]; cbn [is_first_run in_group] in *.
      - auto using allows_beside.
      - rewrite Hfirst.
        auto using allows_alone. }
    apply orb_prop in Hcheck as [->%eqb_same| ->%eqb_same]; apply Hgroup; [exact Hcomputed|].
    rewrite Trie.get_group.
    revert computed Hcomputed.
    induction Hassumed as [|[u b] assumed Hu _ IH]; intros computed Hcomputed; [exact Hcomputed|].
    cbn [filter fst snd] in *.
    destruct (N.eqb_spec (to_N u) (to_N v)) as [Hsame|_]; apply IH; [|exact Hcomputed].
    rewrite !to_N_eq in Hsame.
    apply allows_narrowed, allows_digit; [exact Hcomputed|].
    rewrite <- Hsame, Hu.
    apply admits_own_digit.
  Qed.

  Theorem simulate_step_sound inputs state assumed first result i s i0 s0 :
    let own := evaluate C s i in
    let firsts := evaluate C s0 i0 in
    simulate_step inputs state assumed first = Ok result ->
    len inputs = input_count C -> length state = length (latches C) ->
    within inputs i i0 -> within state s s0 ->
    assumptions_hold (fun v => bit_at own (value v)) assumed -> is_first_run first own firsts ->
    exists entry, result = Some entry /\ covers entry own firsts.
  Proof.
    intros own firsts [[Hsources Hgates]%andb_prop Hresult]%require_ok.
    intros Hinputs Hstate Hi Hs Hassumed Hfirst.
    set (hint := simulate _ _ _ _) in *.
    clearbody hint.
    rewrite rev_append_rev, Loop.rev'_eq, rev_involutive in Hsources.
    pose proof (within_cons Digit.Zero false false _ _ _ eq_refl (within_app _ _ _ _ _ _ Hi Hs))
      as Hwithin.
    assert (Hcount : len (Digit.Zero :: inputs ++ state) = first_gate C).
    { rewrite len_cons, len_app, Hinputs.
      unfold first_gate, len.
      lia. }
    assert (len (false :: i ++ s) = first_gate C /\ len (false :: i0 ++ s0) = first_gate C)
      as [Hown Hfirsts].
    { rewrite <- Hcount.
      unfold len.
      now destruct (within_length _ _ _ Hwithin) as [-> ->]. }
    clear Hinputs Hstate.
    pose proof (variable_total_eq _ net_well_formed) as Htotal.
    assert (Hcovers : covers (signal_at hint) own firsts).
    { intros v.
      induction v as [v IH] using (Wf_nat.induction_ltof1 _ (fun v => N.to_nat (value v))).
      unfold Wf_nat.ltof in IH.
      intros Hv.
      destruct (N.lt_ge_cases (value v) (first_gate C)) as [Hsource|Hgate].
      - destruct (nth_error_below (Digit.Zero :: inputs ++ state) (value v)) as [d Hd]; [lia|].
        apply (all_from_spec _ v d) in Hsources; [|lia|now rewrite N.sub_0_r].
        apply (check_entry_sound _ _ _ _ _ _ _ Hassumed Hfirst Hv Hsources), allows_digit.
        unfold own, firsts, evaluate.
        rewrite !add_gates_keeps by lia.
        exact (within_nth _ _ _ Hwithin _ _ Hd).
      - assert (Hstart : value (1 + input_total net + latch_total net) = first_gate C).
        { revert Hgate.
          unfold first_gate.
          cbn [circuit_of input_count latches].
          rewrite len_map, <- (latch_total_eq _ net_well_formed).
          clear.
          lia. }
        destruct (nth_error_below (gate_operands net) (value v - first_gate C)) as [gate Hfound];
          [clear Hstart; lia|].
        apply (all_from_spec _ v gate) in Hgates; [clear Hstart|now rewrite Hstart..].
        apply (check_entry_sound _ _ _ _ _ _ _ Hassumed Hfirst Hv Hgates).
        apply (map_nth_error operands_of) in Hfound.
        pose proof (gates_are_ordered _ net_well_formed _ _ _ Hfound) as Hordered.
        assert (Hreal : forall values, len values = first_gate C ->
          let all := fold_left add_gate (gates C) values in
          bit_at all (value v) =
          literal_value all (value (fst gate)) && literal_value all (value (snd gate))).
        { intros values Hvalues.
          replace (value v) with (len values + (value v - first_gate C))%N by lia.
          apply (add_gates_computes _ _ _ _ _ Hfound).
          now rewrite Hvalues. }
        unfold own, firsts, evaluate.
        rewrite (Hreal _ Hown), (Hreal _ Hfirsts).
        assert (Hearlier : forall l, (value l < 2 * value v)%N -> value (l >> 1) < value v).
        { intros l Hl.
          rewrite value_half.
          now apply N.div_lt_upper_bound. }
        apply allows_conjunction; apply literal_signal_sound.
        all: match goal with |- context [?l >> 1] => specialize (Hearlier l) end.
        all: revert Hearlier; generalize (fst gate >> 1), (snd gate >> 1); intros; apply IH; lia. }
    destruct (contradiction hint) as [v|]; [|injection Hresult as <-; eauto].
    apply require_ok in Hresult as [[Hv Hempty]%andb_prop _].
    rewrite (allows_some_value _ _ _ (Hcovers v ltac:(lia))) in Hempty.
    discriminate.
  Qed.

  Lemma latch_signal_sound entry own first l :
    covers entry own first -> In l (latch_literals net) ->
    allows (literal_signal entry l) (literal_value own (value l)) (literal_value first (value l)) =
    true.
  Proof.
    intros Hcovers Hl%(latches_exist _ net_well_formed).
    apply literal_signal_sound, Hcovers.
    now rewrite value_half.
  Qed.
End Step.
