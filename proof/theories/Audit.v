(** * What the theorems assume

    The Makefile goes on only if this prints exactly the names in ../assumptions.txt: Coq's
    primitive integers, and the standard library's statements of what they compute. *)

From Reachcert Require Spec Checker Phrases AnswerChecker Unambiguous.
From Reachcert Require CircuitSpec CircuitChecker AigerUnambiguous.

Definition audited :
  (forall oracle, Spec.sound Spec.correct_report (Checker.check oracle)) /\
  (forall oracle, Spec.sound Spec.correct_answer (AnswerChecker.check_answer oracle)) /\
  (forall o o', Spec.exclusive (Checker.check o) (AnswerChecker.check_answer o')) /\
  Spec.streams Phrases.next_letter :=
  conj Checker.check_is_sound
    (conj AnswerChecker.check_answer_is_sound
      (conj AnswerChecker.kinds_are_exclusive Phrases.next_letter_streams)).

Definition audited_on_circuits :
  (forall simulator, CircuitSpec.sound_on_circuits (CircuitChecker.check_circuit simulator)) /\
  (forall oracle simulator,
     Spec.exclusive (Checker.check oracle) (CircuitChecker.check_circuit simulator) /\
     Spec.exclusive (AnswerChecker.check_answer oracle) (CircuitChecker.check_circuit simulator)) /\
  (forall text C C',
     CircuitSpec.describes_circuit text C -> CircuitSpec.describes_circuit text C' -> C = C') :=
  conj CircuitChecker.check_circuit_is_sound
    (conj CircuitChecker.circuits_are_a_third_kind AigerUnambiguous.describes_one_circuit).

Definition all_audited := conj (conj audited audited_on_circuits) Unambiguous.describes_unique.

Print Assumptions all_audited.
