(** * What is proved

    A reader who trusts Coq needs only this file, and for circuits CircuitSpec.v. The others prove

      Theorem check_is_sound : forall oracle, sound correct_report (check oracle).
      Theorem check_answer_is_sound : forall oracle, sound correct_answer (check_answer oracle).
      Theorem kinds_are_exclusive : forall o o', exclusive (check o) (check_answer o').
      Theorem next_letter_streams : streams next_letter.

    The terms are those of Ferens and Szykuła, "Completely reachable automata: a quadratic decision
    algorithm and a quadratic upper bound on the reaching threshold". *)

From Coq Require Uint63.
From Coq Require Export Bool List NArith.
Export ListNotations.
#[global] Open Scope N_scope.

(** ** Automata *)

Notation state := N (only parsing).
Notation letter := N (only parsing).

(** The states are 0, ..., n - 1 and the letters are 0, ..., k - 1. *)
Record automaton := {
  state_count : N;
  letter_count : N;
  next : state -> letter -> state;
}.

(** A set of states. What it says of numbers from n on never matters. *)
Definition set := state -> bool.

Definition range (n : N) : list N := map N.of_nat (seq 0 (N.to_nat n)).
Definition len {A} (l : list A) : N := N.of_nat (length l).

Section Reachability.
  Variable M : automaton.
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  Definition complete : Prop := forall q a, q < n -> a < k -> next M q a < n.

  Definition is_word (w : list letter) : Prop := Forall (fun a => a < k) w.
  Definition run (w : list letter) (q : state) : state := fold_left (next M) w q.

  Definition all_states : set := fun _ => true.
  Definition elements (A : set) : list state := filter A (range n).
  Definition complement (A : set) : list state := elements (fun q => negb (A q)).
  Definition size (A : set) : N := len (elements A).
  Definition nonempty (A : set) : Prop := exists q, q < n /\ A q = true.
  Definition proper (A : set) : Prop := exists q, q < n /\ A q = false.

  (** [A] is the image of [T] under [w]. *)
  Definition maps_onto (w : list letter) (T A : set) : Prop :=
    forall x, x < n -> (A x = true <-> exists q, q < n /\ T q = true /\ run w q = x).

  Definition predecessor (T A : set) : Prop := exists w, is_word w /\ maps_onto w T A.
  Definition reachable (A : set) : Prop := predecessor all_states A.
  Definition unreachable (A : set) : Prop := nonempty A /\ ~ reachable A.
  Definition completely_reachable : Prop := forall A, nonempty A -> reachable A.

  (** A witness has no larger predecessor, and its predecessors' complements do not overlap. *)
  Definition witness (A : set) : Prop :=
    nonempty A /\ proper A /\
    (forall T, predecessor T A -> size T <= size A) /\
    (forall T U q, predecessor T A -> predecessor U A ->
       In q (complement T) -> In q (complement U) -> complement T = complement U).

  Definition largest (P : set -> Prop) (A : set) : Prop :=
    P A /\ forall B, P B -> size B <= size A.
  Definition maximal_witness : set -> Prop := largest witness.

  (** [sets] holds the complement of each set with the property [P] once, and nothing else. *)
  Definition lists_complements (P : set -> Prop) (sets : list (list state)) : Prop :=
    NoDup sets /\ forall C, In C sets <-> exists A, P A /\ C = complement A.
End Reachability.

(** ** The format [plain] *)

Notation byte := N (only parsing).

(** ASCII white space, the end-of-file mark of DOS, no-break spaces and the byte-order mark. *)
Definition blanks : list (list byte) :=
  [[32]; [10]; [13]; [9]; [11]; [12]; [26]; [0xA0]; [0xC2; 0xA0]; [0xEF; 0xBB; 0xBF]].
Definition hash_sign : byte := 35.
Definition is_digit (c : byte) : bool := (48 <=? c) && (c <=? 57).
Definition is_within_line (c : byte) : bool := negb ((c =? 10) || (c =? 13)).
Definition decimal (digits : list byte) : N := fold_left (fun x c => 10 * x + (c - 48)) digits 0.

(** Every byte of [token] passes the test, and the byte after it, if any, does not. *)
Definition longest (test : byte -> bool) (token rest : list byte) : Prop :=
  forallb test token = true /\ forall c, hd_error rest = Some c -> test c = false.

(** The numbers that a text spells, between blanks and comments. *)
Inductive spells : list byte -> list N -> Prop :=
| spells_nothing : spells [] []
| spells_blank blank rest numbers :
    In blank blanks -> spells rest numbers -> spells (blank ++ rest) numbers
| spells_comment line rest numbers :
    longest is_within_line line rest -> spells rest numbers ->
    spells (hash_sign :: line ++ rest) numbers
| spells_number digits rest numbers :
    digits <> [] -> longest is_digit digits rest -> spells rest numbers ->
    spells (digits ++ rest) (decimal digits :: numbers).

(** The text is k, n, and then the targets, state by state. Unambiguous.v proves that this fixes
    the automaton. *)
Definition describes (text : list byte) (M : automaton) : Prop :=
  exists entries,
    spells text (letter_count M :: state_count M :: entries) /\
    len entries = state_count M * letter_count M /\
    forall q a, q < state_count M -> a < letter_count M ->
      nth_error entries (N.to_nat (letter_count M * q + a)) = Some (next M q a).

(** ** Verdicts *)

Record decision := {
  verdict : bool;
  complements : list (list state);
}.

Definition correct (M : automaton) (claim : decision) : Prop :=
  (verdict claim = true <-> completely_reachable M) /\
  lists_complements M (maximal_witness M) (complements claim) /\
  lists_complements M (largest M (unreachable M)) (complements claim).

(** ** Questions and answers *)

Inductive goal := Exactly | Within | One | Extend.

Record question := {
  goal_of : goal;
  from : option (list state);
  target : option (list state);
  avoid : option (list state);
}.

(** The states of a list, or [default] if there is no list. *)
Definition given (states : option (list state)) (default : bool) : set :=
  fun q => match states with Some l => existsb (N.eqb q) l | None => default end.

Definition allowed (Q : question) : set := fun q => negb (given (avoid Q) false q).
Definition starts (Q : question) : set := fun q => given (from Q) (allowed Q q) q.
Definition targets (Q : question) : set := fun q => given (target Q) true q && allowed Q q.

(** No prefix of [w] takes a start state to an avoided one. *)
Definition legal (M : automaton) (Q : question) (w : list letter) : Prop :=
  forall u v q, w = u ++ v -> In q (elements M (starts Q)) -> allowed Q (run M u q) = true.

Definition answers (M : automaton) (Q : question) (w : list letter) : Prop :=
  is_word M w /\ legal M Q w /\
  match goal_of Q with
  | Exactly => maps_onto M w (starts Q) (targets Q)
  | Within => forall q, In q (elements M (starts Q)) -> targets Q (run M w q) = true
  | One => exists t, In t (elements M (targets Q)) /\ maps_onto M w (starts Q) (N.eqb t)
  | Extend => exists S, size M (targets Q) < size M S /\ maps_onto M w S (targets Q)
  end.

(** A word may have 2^63 - 1 letters, so it is a list of trees, which share their memory. *)
Inductive phrase := Letter (a : letter) | Join (first second : phrase).

Fixpoint letters_of (p : phrase) : list letter :=
  match p with
  | Letter a => [a]
  | Join first second => letters_of first ++ letters_of second
  end.

Definition spell (word : list phrase) : list letter := flat_map letters_of word.

(** [take] splits the first letter off a word. The program prints a word by calling it in a loop. *)
Definition streams (take : list phrase -> option (letter * list phrase)) : Prop :=
  forall word, spell word = match take word with Some (a, rest) => a :: spell rest | None => [] end.

(** A flag that is [false] claims nothing. *)
Inductive finding :=
| Found (word : list phrase) (length : N) (is_shortest : bool)
| NoWord (is_witness : bool).

Record answer := {
  asked : question;
  found : finding;
}.

(** Each list of the question holds states that exist, in ascending order and without repeats. *)
Definition lists_sets (M : automaton) (Q : question) : Prop :=
  forall l, In (Some l) [from Q; target Q; avoid Q] -> exists A, l = elements M A.

Definition correct_answer (M : automaton) (claim : answer) : Prop :=
  let Q := asked claim in
  lists_sets M Q /\
  match found claim with
  | Found word length is_shortest =>
      answers M Q (spell word) /\ len (spell word) = length /\
      (is_shortest = true -> forall w, answers M Q w -> length <= len w)
  | NoWord is_witness =>
      (forall w, ~ answers M Q w) /\
      (is_witness = true -> witness M (targets Q))
  end.

(** ** What the program passes in and out *)

(** Coq's machine integers, from 0 to 2^63 - 1. Nothing above this line depends on them. *)
Notation int := PrimInt63.int.
Definition number_of (x : int) : N := BinInt.Z.to_N (Uint63.to_Z x).
Definition of_N (x : N) : int := Uint63.of_Z (BinInt.Z.of_N x).

(** Any string of fewer than 2^63 bytes. *)
Record file := {
  file_size : int;
  byte_at : int -> int;
}.

Definition contents (f : file) : list byte :=
  map (fun i => number_of (byte_at f (of_N i))) (range (number_of (file_size f))).

(** A decision whose states are machine integers, since it may list millions. *)
Record report := {
  reported_verdict : bool;
  reported_sets : list (list int);
}.

Definition decision_of (r : report) : decision :=
  {| verdict := reported_verdict r; complements := map (map number_of) (reported_sets r) |}.

Definition correct_report (M : automaton) (claim : report) : Prop := correct M (decision_of claim).

(** ** The theorems *)

Inductive result (A E : Type) := Ok (claim : A) | Error (reason : E).
Arguments Ok {A E}.
Arguments Error {A E}.

(** Takes the bytes of a table and of a certificate, and gives a claim or a refusal. *)
Definition checker (A E : Type) : Type := file -> file -> result A E.

(** Whatever the bytes of the two files, a claim holds for the automaton in the first. *)
Definition sound {A E} (holds : automaton -> A -> Prop) (check : checker A E) : Prop :=
  forall table certificate claim,
    check table certificate = Ok claim ->
    exists M, describes (contents table) M /\ complete M /\ holds M claim.

(** No certificate passes both checkers, even with different tables. *)
Definition exclusive {A B E} (check : checker A E) (check' : checker B E) : Prop :=
  forall table table' certificate claim claim',
    check table certificate = Ok claim -> check' table' certificate <> Ok claim'.
