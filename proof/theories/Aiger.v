(** * Reading binary AIGER

    Beyond what CircuitSpec.v demands, the reader refuses what the library's reader would: a wrong
    initial value, a line with too many numbers, or stray bytes after the gates. *)

From Reachcert Require Export CircuitSpec Table.
Local Open Scope uint63_scope.

(** A circuit, over machine integers. *)
Record netlist := {
  input_total : int;
  latch_total : int;
  variable_total : int;
  latch_literals : list int;
  gate_operands : list (int * int);
}.

Definition operands_of (gate : int * int) : literal * literal :=
  (value (fst gate), value (snd gate)).

Definition circuit_of (net : netlist) : circuit := {|
  input_count := value (input_total net);
  latches := map value (latch_literals net);
  gates := map operands_of (gate_operands net);
|}.

Definition first_gate (C : circuit) : N := (1 + input_count C + len (latches C))%N.

(** The counts are right, every literal exists, and each gate comes after its operands. *)
Record well_formed (net : netlist) : Prop := {
  latch_total_eq : value (latch_total net) = len (latch_literals net);
  variable_total_eq :
    value (variable_total net) = (first_gate (circuit_of net) + len (gate_operands net))%N;
  latches_exist : forall l,
    In l (latch_literals net) -> (value l / 2 < value (variable_total net))%N;
  gates_are_ordered : forall position upper lower,
    nth_error (gates (circuit_of net)) (N.to_nat position) = Some (upper, lower) ->
    (lower <= upper < 2 * (first_gate (circuit_of net) + position))%N;
}.

Lemma series_item {A} (item : N -> list byte -> A -> Prop) texts items position x :
  series item texts items -> nth_error items (N.to_nat position) = Some x ->
  exists text, item position text x.
Proof.
  induction 1 as [|texts items text y _ IH Hy]; [now intros []%nth_error_In|].
  intros [Hearlier|[-> ->]]%nth_error_snoc; eauto.
Qed.

Section Reader.
  Variable f : file.
  Local Notation size := (file_size f).
  Local Notation bytes_from := (bytes_from f).

  (** The bytes from [i] up to [j] have the property. *)
  Definition between (i j : int) (P : list byte -> Prop) : Prop :=
    exists text, bytes_from i = text ++ bytes_from j /\ P text.

  Lemma numbered_sound {A B} (meaning : A -> B) spec count item i items j :
    (forall position i x j, value position < value count -> item position i = Ok (x, j) ->
       between i j (fun text => spec (value position) text (meaning x))) ->
    numbered count item i = Ok (items, j) ->
    len items = value count /\ between i j (fun text => series spec text (map meaning items)).
  Proof.
    intros Hitem.
    pose (invariant position (so_far : outcome (list A * int)) :=
      forall items j, so_far = Ok (items, j) ->
        len (rev items) = value position /\
        between i j (fun text => series spec text (map meaning (rev items)))).
    unfold numbered.
    set (goes_on := fun (so_far : outcome (list A * int)) (_ : int) => _).
    set (one_more := fun (so_far : outcome (list A * int)) (_ : int) => _ : outcome (list A * int)).
    generalize (fold_while_spec invariant goes_on one_more 0 count (Ok ([], i))).
    destruct (fold_while _ _ _ _ _) as [position last].
    intros (Hlast & Hstopped & Hbound).
    - intros ? ? [= <- <-].
      split; [reflexivity|].
      exists [].
      split; [reflexivity|constructor].
    - intros p [[earlier k]|] Hp _ Hso_far ? ?; [|discriminate].
      destruct (Hso_far _ _ eq_refl) as (Hlen & texts & Hbytes & Hseries).
      intros ([x after] & (text & Htext & Hx)%(Hitem _ _ _ _ Hp) & [= <- <-])%let_ok.
      cbn [rev].
      rewrite len_snoc, map_app.
      split; [lia|].
      exists (texts ++ text).
      rewrite Hbytes, Htext, app_assoc.
      split; [reflexivity|].
      constructor; [exact Hseries|now rewrite len_map, Hlen].
    - destruct last as [[reversed k]|]; [intros [= <- <-]|discriminate].
      rewrite Loop.rev'_eq.
      destruct (Hlast _ _ eq_refl) as [Hlen Hseries].
      cbn [goes_on] in Hstopped.
      split; [lia|exact Hseries].
  Qed.

  (** ** Lines *)

  Definition read_number : decoder int := fun i =>
    let (after, x) := take_while f digit_test add_digit 0 i in
    require (i <? size) && digit_test (byte_at f i) else BadCircuit ExpectedNumber i ;;
    require x <? too_large else BadCircuit NumberTooLarge i ;;
    Ok (x, after).

  Lemma read_number_sound i x j :
    read_number i = Ok (x, j) ->
    value x < 2 ^ 31 /\ between i j (fun digits => is_numeral digits /\ decimal digits = value x).
  Proof.
    pose proof digit_test_eq as Htest.
    unfold read_number.
    destruct (take_while_spec f _ _ add_digit 0 i Htest)
      as (digits & after & -> & Hbytes & Hdigits & Hstop).
    intros [[Hi Hfirst]%andb_prop [Hsmall [= <- <-]]%require_ok]%require_ok.
    pose proof (add_digits_eq digits Hdigits) as Hvalue.
    split; [lia|].
    exists (map value digits).
    repeat split; try assumption; [|lia].
    intros Hempty.
    rewrite Hempty, bytes_from_cons in Hbytes by lia.
    cbn [app] in Hbytes.
    rewrite <- Htest, Hstop in Hfirst; [discriminate|now rewrite <- Hbytes].
  Qed.

  (** A number, and up to [more] others. *)
  Fixpoint read_line (more : nat) (i : int) : outcome (int * list int * int) :=
    let? (x, i) := read_number i in
    match strip f [10] i, strip f [32] i, more with
    | Some j, _, _ => Ok (x, [], j)
    | None, Some j, S more => let? (y, others, j) := read_line more j in Ok (x, y :: others, j)
    | _, _, _ => Error (BadCircuit ExpectedLineEnd i)
    end.

  Lemma read_line_sound more : forall i x others j,
    read_line more i = Ok (x, others, j) ->
    Forall (fun y => value y < 2 ^ 31) (x :: others) /\
    between i j (fun text => line text (map value (x :: others))).
  Proof.
    induction more as [|more IH]; intros i x others j; cbn [read_line].
    all: intros ([y k] & Hnumber & Hrest)%let_ok.
    all: apply read_number_sound in Hnumber as (Hsmall & digits & Hbytes & Hdigits & Hy).
    all: destruct (strip f [10] k) as [after|] eqn:Hend.
    1,3: injection Hrest as <- <- <-; apply strip_spec in Hend; split; [now repeat constructor|].
    1,2: exists (digits ++ [10%N]); cbn [map]; rewrite Hbytes, Hend, <- app_assoc, <- Hy.
    1,2: now split; [|constructor].
    all: destruct (strip f [32] k) as [after|] eqn:Hspace; try discriminate.
    apply let_ok in Hrest as ([[z zs] m] & (Hall & text & Htext & Hline)%IH & [= <- <- <-]).
    apply strip_spec in Hspace.
    split; [now constructor|].
    exists (digits ++ 32%N :: text).
    rewrite Hbytes, Hspace, Htext, <- app_assoc, map_cons, (map_cons _ y), <- Hy.
    now split; [|constructor].
  Qed.

  (** A literal, and up to [more] numbers that pass the test of an initial value. *)
  Definition read_literal (last : int) (more : nat) (is_initial : int -> bool) : decoder int :=
    fun i =>
      let? (l, others, j) := read_line more i in
      require l >> 1 <=? last else BadCircuit NoSuchLiteral i ;;
      require forallb is_initial others else BadCircuit WrongInitialValue i ;;
      Ok (l, j).

  Lemma read_literal_sound last more is_initial i l j :
    read_literal last more is_initial i = Ok (l, j) ->
    between i j (fun text => literal_line (value last) text (value l)).
  Proof.
    intros ([[x others] k] & (_ & text & Hbytes & Hline)%read_line_sound & Hrest)%let_ok.
    apply require_ok in Hrest as [Hexists [_ [= <- <-]]%require_ok].
    exists text.
    repeat split; [exact Hbytes|rewrite <- value_half; lia|now exists (map value others)].
  Qed.

  Definition read_latch (last variable : int) : decoder int :=
    read_literal last 1 (fun initial => (initial <=? 1) || (initial =? 2 * variable)).

  Definition read_property (last : int) : decoder int := read_literal last 0 (fun _ => false).

  (** ** Gates *)

  Fixpoint read_distance (most_bytes : nat) (i : int) : outcome (int * int) :=
    match most_bytes with
    | O => Error (BadCircuit DistanceTooLong i)
    | S most_bytes =>
        require i <? size else BadCircuit GateCutShort i ;;
        let c := byte_at f i in
        if c <? 128 then Ok (c, i + 1) else
        let? (high, j) := read_distance most_bytes (i + 1) in
        require (c <? 256) && (high <? too_large) else BadCircuit DistanceTooLong i ;;
        Ok (c - 128 + 128 * high, j)
    end.

  Lemma read_distance_sound most_bytes : forall i x j,
    read_distance most_bytes i = Ok (x, j) -> between i j (fun text => distance text (value x)).
  Proof.
    induction most_bytes as [|most_bytes IH]; intros i x j; [discriminate|].
    cbn [read_distance].
    intros [Hi Hrest]%require_ok.
    unfold between.
    rewrite (bytes_from_cons f i) by lia.
    clear Hi.
    set (c := byte_at f i) in *.
    destruct (c <? 128) eqn:Hlast.
    - injection Hrest as <- <-.
      exists [value c].
      split; [reflexivity|constructor; lia].
    - apply let_ok in Hrest as ([high k] & (text & -> & Hhigh)%IH & [Hsmall [= <- <-]]%require_ok).
      exists (value c :: text).
      replace (value (c - 128 + 128 * high)) with (value c - 128 + 128 * value high)%N by lia.
      split; [reflexivity|constructor; [lia|exact Hhigh]].
  Qed.

  Definition read_gate (variable : int) : decoder (int * int) := fun i =>
    let own := 2 * variable in
    let? (first, j) := read_distance 5 i in
    let? (second, j) := read_distance 5 j in
    let upper := own - first in
    require (0 <? first) && (first <=? own) && (second <=? upper) else BadCircuit NoSuchOperand i ;;
    Ok (upper, upper - second, j).

  Lemma read_gate_sound variable i gate j :
    value variable < 2 ^ 40 -> read_gate variable i = Ok (gate, j) ->
    between i j (fun text => gate_bytes (value variable) text (operands_of gate)).
  Proof.
    intros Hsmall ([first k] & (text & Hbytes & Hfirst)%read_distance_sound & Hrest)%let_ok.
    apply let_ok in Hrest as ([second m] & (text' & Hbytes' & Hsecond)%read_distance_sound & Hrest).
    apply require_ok in Hrest as [[[Hpositive Hupper]%andb_prop Hlower]%andb_prop [= <- <-]].
    exists (text ++ text').
    rewrite Hbytes, Hbytes', app_assoc.
    split; [reflexivity|].
    cbn [gate_bytes operands_of fst snd].
    assert (Hown : value (2 * variable) = (2 * value variable)%N) by (clear - Hsmall; lia).
    rewrite <- Hown.
    clear Hown Hsmall.
    generalize dependent (2 * variable).
    intros own Hupper Hlower.
    split; [lia|].
    exists text, text'.
    replace (value own - _)%N with (value first) by lia.
    now replace (value (own - first) - _)%N with (value second) by lia.
  Qed.

  (** ** The file *)

  (** The letters i, l, o, b, c and f, which start a symbol or the comments. *)
  Definition symbol_starts : list (list int) := [[105]; [108]; [111]; [98]; [99]; [102]].

  (** What follows the header. *)
  Definition read_sections (last inputs latches properties gates i : int) : outcome netlist :=
    let? (literals, i) := numbered latches (fun k => read_latch last (1 + inputs + k)) i in
    let? (_, i) := numbered properties (fun _ => read_property last) i in
    let? (operands, i) := numbered gates (fun k => read_gate (1 + inputs + latches + k)) i in
    require (i =? size) || is_present (strip_any f symbol_starts i)
      else BadCircuit ExpectedSymbol i ;;
    Ok (Build_netlist inputs latches (last + 1) literals operands).

  Definition read_netlist : outcome netlist :=
    match strip f (map of_N aiger_magic) 0 with
    | None => Error (BadCircuit NotBinaryAiger 0)
    | Some i =>
        let? (last, counts, i) := read_line 8 i in
        match counts with
        | inputs :: latches :: outputs :: gates :: more =>
            require last =? inputs + latches + gates else BadCircuit WrongVariableCount 0 ;;
            require nth 2 more 0 =? 0 else BadCircuit HasJustice 0 ;;
            let properties := outputs + nth 0 more 0 + nth 1 more 0 + nth 3 more 0 in
            read_sections last inputs latches properties gates i
        | _ => Error (BadCircuit TooFewCounts 0)
        end
    end.

  Lemma read_sections_sound last inputs latch_count properties gate_count i net :
    value last = (value inputs + value latch_count + value gate_count)%N -> value last < 2 ^ 31 ->
    read_sections last inputs latch_count properties gate_count i = Ok net ->
    let C := circuit_of net in
    well_formed net /\ input_count C = value inputs /\
    len (latches C) = value latch_count /\ len (gates C) = value gate_count /\
    exists latch_text property_text gate_text rest literals,
      bytes_from i = latch_text ++ property_text ++ gate_text ++ rest /\
      series (fun _ => literal_line (value last)) latch_text (latches C) /\
      series (fun _ => literal_line (value last)) property_text literals /\
      len literals = value properties /\
      series (fun position => gate_bytes (first_gate C + position)) gate_text (gates C).
  Proof.
    intros Hlast Hsmall ([literals j] & Hlatches & Hrest)%let_ok.
    apply let_ok in Hrest as ([passed k] & Hproperties & Hrest).
    apply let_ok in Hrest as ([operands m] & Hgates & [_ [= Hnet]]%require_ok).
    apply (numbered_sound value (fun _ => literal_line (value last)))
      in Hlatches as (Hlatch_count & latch_text & Hi & Hlatches),
         Hproperties as (Hproperty_count & property_text & Hj & Hproperties);
      [|intros ? ? ? ? _; apply read_literal_sound..].
    assert (Hfirst : first_gate (circuit_of net) = (1 + value inputs + value latch_count)%N).
    { rewrite <- Hnet, <- Hlatch_count, <- (len_map value).
      reflexivity. }
    apply (numbered_sound operands_of (fun p => gate_bytes (first_gate (circuit_of net) + p)))
      in Hgates as (Hgate_count & gate_text & Hk & Hgates).
    2: { intros p ? ? ? Hp.
         replace (_ + value p)%N with (value (1 + inputs + latch_count + p)) by lia.
         apply read_gate_sound.
         lia. }
    subst net.
    cbn [circuit_of input_count latches gates input_total latch_literals gate_operands].
    rewrite !len_map.
    split; [split|repeat split; try assumption].
    - now symmetry.
    - rewrite Hfirst.
      cbn [variable_total gate_operands].
      lia.
    - cbn [variable_total latch_literals].
      intros l [position Hl]%(in_map value)%In_nth_error.
      rewrite <- (Nnat.Nat2N.id position) in Hl.
      destruct (series_item _ _ _ _ _ Hlatches Hl) as (text & Hexists & _).
      lia.
    - intros position upper lower Hgate.
      now destruct (series_item _ _ _ _ _ Hgates Hgate) as (text & Hordered & _).
    - exists latch_text, property_text, gate_text, (bytes_from m), (map value passed).
      now rewrite len_map, Hi, Hj, Hk.
  Qed.

  Theorem read_netlist_sound net :
    read_netlist = Ok net -> describes_circuit (contents f) (circuit_of net) /\ well_formed net.
  Proof.
    unfold read_netlist.
    destruct (strip _ _ _) as [i|] eqn:Hmagic; [apply strip_spec in Hmagic|discriminate].
    intros ([[last counts] j] & (Hsmall & header & Hi & Hheader)%read_line_sound & Hrest)%let_ok.
    destruct counts as [|inputs [|latch_count [|outputs [|gate_count more]]]]; try discriminate.
    apply require_ok in Hrest as [Hsum [Hjustice%eqb_same Hrest]%require_ok].
    rewrite !Forall_cons_iff in Hsmall.
    destruct Hsmall as (Hlast_small & ? & ? & Houtputs & ? & Hmore).
    assert (Hlast : value last = (value inputs + value latch_count + value gate_count)%N) by lia.
    clear Hsum.
    apply (read_sections_sound _ _ _ _ _ _ _ Hlast Hlast_small) in Hrest
      as (Hnet & Hinputs & Hlatch_count & Hgate_count & latch_text & property_text & gate_text &
          rest & literals & Hj & Hlatches & Hproperties & Hcount & Hgates).
    split; [|exact Hnet].
    exists header, latch_text, property_text, gate_text, rest, (value outputs), (map value more),
      literals.
    unfold first_gate in Hgates.
    rewrite Hinputs, Hlatch_count, Hgate_count, <- Hlast in *.
    assert (Hnth : forall k, nth k (map value more) 0%N = value (nth k more 0))
      by (intros k; apply (map_nth value more 0)).
    rewrite !Hnth, Hjustice, Hcount, <- Hj, <- Hi.
    repeat split; try assumption.
    assert (Hbound : forall k, value (nth k more 0) < 2 ^ 31).
    { intros k.
      rewrite Forall_forall in Hmore.
      now destruct (nth_in_or_default k more 0) as [Hin%Hmore| ->]. }
    generalize (Hbound 0%nat) (Hbound 1%nat) (Hbound 3%nat).
    clear - Houtputs.
    lia.
  Qed.
End Reader.
