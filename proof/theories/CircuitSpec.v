(** * What is proved about circuits

    A reader who trusts Coq needs only this file, and from Spec.v the definitions of [len],
    [is_digit], [decimal], [contents], [checker] and [exclusive]. The other files prove

      Theorem check_circuit_is_sound : forall simulator,
        sound_on_circuits (check_circuit simulator).
      Theorem circuits_are_a_third_kind : forall oracle simulator,
        exclusive (check oracle) (check_circuit simulator) /\
        exclusive (check_answer oracle) (check_circuit simulator).
      Theorem describes_one_circuit : forall text C C',
        describes_circuit text C -> describes_circuit text C' -> C = C'.

    Every signal here is 0 or 1. Three-valued simulation is only how the checker works. *)

From Reachcert Require Export Spec.

(** ** Circuits *)

(** Variable 0 is the constant false. The inputs follow, then the latches, and then the gates. The
    literal 2v is the variable v, and 2v + 1 is its negation. *)
Notation literal := N (only parsing).

Record circuit := {
  input_count : N;
  (** For each latch, its value after the step. *)
  latches : list literal;
  (** For each AND gate, its operands. *)
  gates : list (literal * literal);
}.

(** A value for each input, for each latch, or for each variable. *)
Notation bits := (list bool) (only parsing).

Definition bit_at (values : bits) (position : N) : bool := nth (N.to_nat position) values false.
Definition literal_value (values : bits) (l : literal) : bool :=
  xorb (bit_at values (l / 2)) (N.odd l).

Definition add_gate (values : bits) (operands : literal * literal) : bits :=
  values ++ [literal_value values (fst operands) && literal_value values (snd operands)].

(** The values of all variables in one step. *)
Definition evaluate (C : circuit) (state inputs : bits) : bits :=
  fold_left add_gate (gates C) (false :: inputs ++ state).

Definition next_state (C : circuit) (state inputs : bits) : bits :=
  map (literal_value (evaluate C state inputs)) (latches C).

Definition end_state (C : circuit) (start : bits) (stimulus : list bits) : bits :=
  fold_left (next_state C) stimulus start.

(** ** Binary AIGER *)

Definition is_numeral (digits : list byte) : Prop := digits <> [] /\ forallb is_digit digits = true.

(** Decimal numbers, with one space between them and a line feed after them. *)
Inductive line : list byte -> list N -> Prop :=
| line_end digits : is_numeral digits -> line (digits ++ [10]) [decimal digits]
| line_space digits rest numbers :
    is_numeral digits -> line rest numbers ->
    line (digits ++ 32 :: rest) (decimal digits :: numbers).

(** Seven bits a byte, the lowest first. The eighth bit says that more follow. *)
Inductive distance : list byte -> N -> Prop :=
| distance_end c : c < 128 -> distance [c] c
| distance_more c rest high :
    128 <= c < 256 -> distance rest high -> distance (c :: rest) (c - 128 + 128 * high).

(** The texts of some items, one after another. [item] is told the position of each. *)
Inductive series {A} (item : N -> list byte -> A -> Prop) : list byte -> list A -> Prop :=
| series_empty : series item [] []
| series_more texts items text x :
    series item texts items -> item (len items) text x ->
    series item (texts ++ text) (items ++ [x]).

(** A line that starts with a literal of a variable up to [last]. Only that literal matters: the
    rest of a latch's line is its initial value. *)
Definition literal_line (last : N) (text : list byte) (l : literal) : Prop :=
  l / 2 <= last /\ exists rest, line text (l :: rest).

(** A gate is stored as the distances from its own literal down to one operand, and on to the
    other. *)
Definition gate_bytes (variable : N) (text : list byte) (operands : literal * literal) : Prop :=
  let (upper, lower) := operands in
  lower <= upper < 2 * variable /\
  exists first second,
    text = first ++ second /\
    distance first (2 * variable - upper) /\ distance second (upper - lower).

(** "aig ". *)
Definition aiger_magic : list byte := [97; 105; 103; 32].

(** The header is M I L O A, and perhaps B C J F, where J must be 0. The lines of the outputs, bad
    states, constraints and fairness constraints are passed over, as are the symbols and comments
    in [rest]. *)
Definition describes_circuit (text : list byte) (C : circuit) : Prop :=
  let first_gate := 1 + input_count C + len (latches C) in
  let last := input_count C + len (latches C) + len (gates C) in
  exists header latch_text property_text gate_text rest outputs more properties,
    text = aiger_magic ++ header ++ latch_text ++ property_text ++ gate_text ++ rest /\
    line header ([last; input_count C; len (latches C); outputs; len (gates C)] ++ more) /\
    nth 2 more 0 = 0 /\
    series (fun _ => literal_line last) latch_text (latches C) /\
    series (fun _ => literal_line last) property_text properties /\
    len properties = outputs + nth 0 more 0 + nth 1 more 0 + nth 3 more 0 /\
    series (fun position => gate_bytes (first_gate + position)) gate_text (gates C).

(** ** Words *)

(** A digit for each input or for each latch. [None] is the digit x, which allows both values. *)
Notation cube := (list (option bool)) (only parsing).

Definition agrees : cube -> bits -> Prop :=
  Forall2 (fun digit value => digit = None \/ digit = Some value).

(** The word sets a driven input. A free input may do anything. *)
Inductive role := Driven | Free | Held (value : bool).

Definition keeps_role (r : role) (digit : option bool) : Prop :=
  match r with
  | Driven => True
  | Free => digit = None
  | Held value => digit = Some value
  end.

Definition keeps_roles (roles : list role) (word : list cube) : Prop :=
  Forall (Forall2 keeps_role roles) word.

(** Some run that agrees with the word ends in [state]. It may start in any state. *)
Definition can_end_in (C : circuit) (word : list cube) (state : bits) : Prop :=
  exists start stimulus,
    length start = length (latches C) /\ Forall2 agrees word stimulus /\
    state = end_state C start stimulus.

(** Every run that agrees with the word ends in a state that agrees with [known]. *)
Definition sets_latches (C : circuit) (word : list cube) (known : cube) : Prop :=
  forall state, can_end_in C word state -> agrees known state.

(** [known] has a 0 or a 1 for each latch that is asked for. *)
Definition knows (asked : bits) (known : cube) : Prop :=
  forall latch, bit_at asked latch = true -> nth (N.to_nat latch) known None <> None.

(** Two runs that agree with the word end with different values in a latch that is asked for. If the
    word has a 0 or a 1 for each driven input, the runs differ only in their start and in the free
    inputs. *)
Definition leaves_apart (C : circuit) (asked : bits) (word : list cube) : Prop :=
  exists state state' latch,
    can_end_in C word state /\ can_end_in C word state' /\
    bit_at asked latch = true /\ bit_at state latch <> bit_at state' latch.

(** ** Claims *)

(** The program prints these as "found", "none" and "unknown". *)
Inductive conclusion := Initialized | Impossible | Undecided.

Record initialization := {
  input_roles : list role;
  asked_latches : bits;
  input_word : list cube;
  known_state : cube;
  concluded : conclusion;
}.

Definition correct_initialization (C : circuit) (claim : initialization) : Prop :=
  let roles := input_roles claim in
  let asked := asked_latches claim in
  len roles = input_count C /\ length asked = length (latches C) /\
  keeps_roles roles (input_word claim) /\
  sets_latches C (input_word claim) (known_state claim) /\
  match concluded claim with
  | Initialized => knows asked (known_state claim)
  | Impossible =>
      forall word, keeps_roles roles word ->
        leaves_apart C asked word /\ ~ exists known, sets_latches C word known /\ knows asked known
  | Undecided => True
  end.

(** Whatever the bytes of the two files, a claim holds for the circuit in the first. *)
Definition sound_on_circuits {E} (check : checker initialization E) : Prop :=
  forall aiger certificate claim,
    check aiger certificate = Ok claim ->
    exists C, describes_circuit (contents aiger) C /\ correct_initialization C claim.
