(** * The ways to refuse

    The theorem says nothing of refusals: they only make the driver's messages. *)

From Reachcert Require Export Lists.

Module Rule.
  Inductive t :=
  | Automaton | Range | Leaf | Cycle | Excluded | Duplicated | Image
  | Acyclic | Complements | Closure | Verdict
  | Question | Shape | Avoid | End | Region | Start | Goal | Step | Apart | Depth
  | Circuit | Inputs | Span | Advance | Cases | Differ | Stay.
End Rule.

(** The lists in the certificate of a circuit. *)
Module Part.
  Inductive t := Vector | Checkpoint | Group | Run.
End Part.

(** A place is the offset of a byte. An index counts the numbers of a table, from 0. *)
Inductive table_fault :=
| NotANumber (place : int)
| NumberTooLong (place : int)
| NoHeader
| EmptyHeader
| WrongTargetCount (found : int)
| NoSuchTarget (index : int).

Inductive circuit_fault :=
| NotBinaryAiger
| ExpectedNumber
| ExpectedLineEnd
| NumberTooLarge
| TooFewCounts
| WrongVariableCount
| HasJustice
| NoSuchLiteral
| WrongInitialValue
| GateCutShort
| DistanceTooLong
| NoSuchOperand
| ExpectedSymbol.

Inductive certificate_fault :=
| WrongMagic
| CutShort
| UnknownVersion (version : int)
| UnknownVerdict (code : int)
| UnknownGoal (code : int)
| UnknownTag (tag : int)
| UnknownDigit (character : int)
| UnknownMark
| CountTooLarge (count limit : N)
| TotalTooLarge (total limit : N)
| TrailingBytes.

Inductive refusal :=
| BadTable (fault : table_fault)
| BadCircuit (fault : circuit_fault) (place : int)
| BadCertificate (fault : certificate_fault) (place : int)
| Broken (rule : Rule.t) (step : option int)
| BrokenIn (rule : Rule.t) (path : list (Part.t * N))
| BadHints.

Notation outcome A := (result A refusal).

(** Notations, not functions, so that the extracted code evaluates nothing after a refusal. *)
Notation "'require' test 'else' reason ;; rest" := (if test then rest else Error reason)
  (at level 200, test at level 100, reason at level 100, rest at level 200, only parsing).

Notation "'let?' x := first 'in' rest" :=
  (match first with Ok x => rest | Error reason => Error reason end)
  (at level 200, x pattern, first at level 100, rest at level 200, only parsing).

Lemma require_ok {A} (test : bool) reason (rest : outcome A) x :
  (require test else reason ;; rest) = Ok x -> test = true /\ rest = Ok x.
Proof. now destruct test. Qed.

Lemma let_ok {A B} (first : outcome A) (rest : A -> outcome B) y :
  (let? x := first in rest x) = Ok y -> exists x, first = Ok x /\ rest x = Ok y.
Proof.
  destruct first as [x|reason]; [now exists x|easy].
Qed.
