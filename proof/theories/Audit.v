(** * What the theorems assume

    The Makefile goes on only if this prints exactly the names in ../assumptions.txt: Coq's
    primitive integers, and the standard library's statements of what they compute. *)

From Reachcert Require Spec Checker Phrases AnswerChecker.

Definition audited :
  (forall oracle, Spec.sound Spec.correct_report (Checker.check oracle)) /\
  (forall oracle, Spec.sound Spec.correct_answer (AnswerChecker.check_answer oracle)) /\
  (forall o o', Spec.exclusive (Checker.check o) (AnswerChecker.check_answer o')) /\
  Spec.streams Phrases.next_letter :=
  conj Checker.check_is_sound
    (conj AnswerChecker.check_answer_is_sound
      (conj AnswerChecker.kinds_are_exclusive Phrases.next_letter_streams)).

Print Assumptions audited.
