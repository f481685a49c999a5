(** * Reading a [plain] table

    Untrusted code puts the numbers of the text in an array. The proved reader goes through the text
    and compares each number with its entry, so that it has nothing to store. *)

From Reachcert Require Export Bytes.
Local Open Scope uint63_scope.

(** ** An automaton, over machine integers *)

Record table := {
  state_total : int;
  letter_total : int;
  move : int -> int -> int;
}.

Definition automaton_of (T : table) : automaton := {|
  state_count := value (state_total T);
  letter_count := value (letter_total T);
  next q a := to_N (move T (of_N q) (of_N a));
|}.

Lemma next_value T q a : next (automaton_of T) (value q) (value a) = value (move T q a).
Proof.
  cbn [next automaton_of].
  now rewrite to_N_eq, !of_N_value.
Qed.

Lemma move_in_range T q a :
  complete (automaton_of T) -> value q < value (state_total T) ->
  value a < value (letter_total T) -> value (move T q a) < value (state_total T).
Proof.
  rewrite <- next_value.
  intros Hcomplete.
  apply Hcomplete.
Qed.

Ltac arithmetic := cbn [state_count letter_count automaton_of] in *; lia.

(** ** Numbers *)

(** The limit of the library's reader. *)
Definition most_digits : int := 23.

(** A numeral counts as at most 2^31 - 1, which is too large for any use. So nothing overflows. *)
Notation too_large := 0x7FFF_FFFF (only parsing).

Definition add_digit (x c : int) : int :=
  let y := 10 * x + (c - 48) in if y <? too_large then y else too_large.

Lemma add_digits_eq digits :
  forallb is_digit (map value digits) = true ->
  value (fold_left add_digit digits 0) =
  N.min (value too_large) (decimal (map value digits)).
Proof.
  unfold decimal.
  induction digits as [|c digits IH] using rev_ind; [reflexivity|].
  rewrite map_app, forallb_app, !fold_left_app.
  cbn [map forallb fold_left].
  intros [Hdigits%IH Hc]%andb_prop.
  unfold add_digit at 1.
  unfold is_digit in Hc.
  destruct (_ <? _) eqn:Hsmall; lia.
Qed.

Definition digit_test (c : int) : bool := (48 <=? c) && (c <=? 57).
Definition line_test (c : int) : bool := negb ((c =? 10) || (c =? 13)).

Lemma digit_test_eq c : is_digit (value c) = digit_test c.
Proof. unfold is_digit, digit_test. lia. Qed.

Definition blank_tokens : list (list int) := map (map of_N) blanks.

Section Reader.
  (** [number] is untrusted. *)
  Variables (text : file) (number : int -> int).
  Local Notation size := (file_size text).
  Local Notation bytes_from := (bytes_from text).

  (** Reads a number, a comment or a blank at [i], after [count] numbers. *)
  Definition read_token (i count : int) : outcome (int * int) :=
    let c := byte_at text i in
    if digit_test c then
      let (after, x) := take_while text digit_test add_digit 0 i in
      require after - i <=? most_digits else BadTable (NumberTooLong i) ;;
      require number count =? x else BadHints ;;
      Ok (after, count + 1)
    else if c =? 35 then
      Ok (fst (take_while text line_test (fun _ _ => tt) tt (i + 1)), count)
    else
      match strip_any text blank_tokens i with
      | Some after => Ok (after, count)
      | None => Error (BadTable (NotANumber i))
      end.

  (** Every token takes a byte, so one round for each byte is enough. *)
  Definition count_numbers : outcome int :=
    let goes_on (so_far : outcome (int * int)) _ :=
      match so_far with Ok (i, _) => i <? size | Error _ => false end in
    let one_more so_far _ := let? (i, count) := so_far in read_token i count in
    let? (i, count) := snd (fold_while goes_on one_more 0 size (Ok (0, 0))) in
    require size <=? i else BadTable (NotANumber i) ;;
    Ok count.

  Definition in_array (numbers : list N) (count : int) : Prop :=
    len numbers = value count /\
    forall j x, nth_error numbers (N.to_nat (value j)) = Some x ->
      value (number j) = N.min (value too_large) x.

  Definition has_read (i count : int) : Prop :=
    exists numbers, in_array numbers count /\
      forall others, spells (bytes_from i) others -> spells (contents text) (numbers ++ others).

  Lemma read_token_sound i count after count' :
    value i < value size -> value count < value size -> has_read i count ->
    read_token i count = Ok (after, count') ->
    has_read after count' /\ value count' <= value count + 1.
  Proof.
    intros Hi Hroom (numbers & Harray & Hspells).
    pose proof (bytes_from_cons text i Hi) as Hfirst.
    unfold read_token.
    destruct (digit_test _) eqn:Hdigit; [|destruct (_ =? 35) eqn:Hhash].
    - pose proof digit_test_eq as Htest.
      destruct (take_while_spec text _ _ add_digit 0 i Htest) as (digits & j & -> & Hbytes & Hlong).
      intros [_ [Hnumber%eqb_same [= <- <-]]%require_ok]%require_ok.
      split; [|lia].
      exists (numbers ++ [decimal (map value digits)]).
      destruct Harray as [Hcount Hentries].
      split; [split|].
      + rewrite len_snoc.
        lia.
      + intros h x [Hearlier|[Hlast ->]]%nth_error_snoc; [auto|].
        replace h with count by lia.
        rewrite Hnumber.
        apply add_digits_eq, Hlong.
      + intros others Hothers.
        rewrite <- app_assoc.
        apply Hspells.
        rewrite Hbytes.
        apply spells_number; try assumption.
        intros Hempty.
        rewrite Hempty, Hfirst in Hbytes.
        cbn [app] in Hbytes.
        rewrite <- Htest, (proj2 Hlong) in Hdigit; [discriminate|now rewrite <- Hbytes].
    - assert (Htest : forall c, is_within_line (value c) = line_test c)
        by (clear; unfold is_within_line, line_test; lia).
      destruct (take_while_spec text _ _ (fun _ _ => tt) tt (i + 1) Htest)
        as (line & j & -> & Hbytes & Hlong).
      intros [= <- <-].
      split; [exists numbers|lia].
      split; [exact Harray|].
      intros others Hothers.
      apply Hspells.
      apply eqb_same in Hhash.
      rewrite Hfirst, Hbytes, Hhash.
      now apply spells_comment.
    - destruct (strip_any _ _ _) as [j|] eqn:Hstrip; [intros [= <- <-]|discriminate].
      apply strip_any_spec in Hstrip as (blank & Hblank & Hbytes).
      split; [exists numbers|lia].
      split; [exact Harray|].
      intros others Hothers.
      apply Hspells.
      rewrite Hbytes.
      now apply spells_blank.
  Qed.

  Lemma count_numbers_sound count :
    count_numbers = Ok count ->
    exists numbers, spells (contents text) numbers /\ in_array numbers count.
  Proof.
    pose (invariant round (so_far : outcome (int * int)) :=
      forall i count, so_far = Ok (i, count) -> has_read i count /\ value count <= value round).
    unfold count_numbers.
    set (goes_on := fun (so_far : outcome (int * int)) (_ : int) => _).
    set (one_more := fun (so_far : outcome (int * int)) (_ : int) => _ : outcome (int * int)).
    generalize (fold_while_spec invariant goes_on one_more 0 size (Ok (0, 0))).
    destruct (fold_while _ _ _ _ _) as [round last].
    intros [Hlast _].
    - intros i c [= <- <-].
      split; [exists []|lia].
      split; [|easy].
      split; [reflexivity|].
      now intros j x []%nth_error_In.
    - intros r [[i c]|] Hr Hi Hso_far; [|discriminate].
      destruct (Hso_far i c eq_refl) as [Hread Hc].
      cbn [goes_on] in Hi.
      intros after c' [Hafter Hc']%read_token_sound; try assumption; try lia.
      split; [exact Hafter|lia].
    - destruct last as [[i c]|]; [|discriminate].
      intros [Hend [= <-]]%require_ok.
      destruct (Hlast i c eq_refl) as [(numbers & Harray & Hspells) _].
      exists numbers.
      split; [|exact Harray].
      rewrite <- app_nil_r.
      apply Hspells.
      rewrite bytes_from_end by lia.
      constructor.
  Qed.

  (** ** The table *)

  Definition read_table : outcome table :=
    let? count := count_numbers in
    require 2 <=? count else BadTable NoHeader ;;
    let k := number 0 in
    let n := number 1 in
    require (0 <? k) && (0 <? n) else BadTable EmptyHeader ;;
    let found := count - 2 in
    require (k <? too_large) && (n <? too_large) && (found =? n * k)
      else BadTable (WrongTargetCount found) ;;
    let is_state j := number (2 + j) <? n in
    require for_all_below found is_state
      else BadTable (NoSuchTarget (2 + first_failure found is_state)) ;;
    Ok {| state_total := n; letter_total := k; move q a := number (2 + (k * q + a)) |}.

  Theorem read_table_sound T :
    read_table = Ok T -> describes (contents text) (automaton_of T) /\ complete (automaton_of T).
  Proof.
    intros (count & (numbers & Hspells & Hcount & Harray)%count_numbers_sound & Hrest)%let_ok.
    apply require_ok in Hrest as [Htwo [_ Hrest]%require_ok].
    apply require_ok in Hrest as [Hheader [Hstates [= HT]]%require_ok].
    destruct numbers as [|k [|n targets]]; [cbn in Hcount; lia..|].
    rewrite !len_cons in Hcount.
    apply andb_prop in Hheader as [Hsmall Hfound%eqb_same].
    assert (Hk : value (number 0) = k) by (specialize (Harray 0 k eq_refl); lia).
    assert (Hn : value (number 1) = n) by (specialize (Harray 1 n eq_refl); lia).
    assert (Hbounds : k < 2 ^ 31 /\ n < 2 ^ 31) by lia.
    assert (Hproduct : n * k < 2 ^ 62) by (clear - Hbounds; nia).
    assert (Htargets : value (count - 2) = (n * k)%N)
      by (rewrite Hfound, value_mul; rewrite Hk, Hn; [reflexivity|clear - Hproduct; lia]).
    clear Hfound Hsmall.
    assert (Hnext : forall q a, q < n -> a < k ->
      nth_error targets (N.to_nat (k * q + a)) = Some (next (automaton_of T) q a) /\
      next (automaton_of T) q a < n).
    { intros q a Hq Ha.
      assert (Hindex : k * q + a < n * k) by (clear - Hq Ha; nia).
      rewrite <- Hn in Hq.
      rewrite <- Hk in Ha.
      apply below_value in Hq as (p & -> & _), Ha as (b & -> & _).
      rewrite next_value, <- HT.
      cbn [move].
      assert (Hrow : value (number 0 * p) = (k * value p)%N)
        by (rewrite value_mul; rewrite Hk; [reflexivity|clear - Hindex Hproduct; lia]).
      revert Hrow Hindex Hproduct Htargets.
      generalize (number 0 * p) (k * value p)%N (n * k)%N.
      intros row ? total <- Hindex Hproduct Htargets.
      replace (value row + value b)%N with (value (row + b)) in * by lia.
      set (j := row + b) in *.
      clearbody j.
      apply for_all_below_spec with (i := j) in Hstates; [|lia].
      destruct (nth_error targets _) as [x|] eqn:Hx.
      - specialize (Harray (2 + j) x).
        replace (N.to_nat (value (2 + j))) with (S (S (N.to_nat (value j)))) in Harray by lia.
        specialize (Harray Hx).
        split; [f_equal|]; lia.
      - apply nth_error_None in Hx.
        unfold len in Hcount.
        lia. }
    assert (state_count (automaton_of T) = n /\ letter_count (automaton_of T) = k) as [Hn' Hk']
      by now rewrite <- HT.
    unfold describes, complete.
    rewrite Hn', Hk'.
    split; [exists targets|apply Hnext].
    split; [exact Hspells|split; [lia|apply Hnext]].
  Qed.
End Reader.
