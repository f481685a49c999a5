(** * What three-valued simulation knows of a variable

    A signal is about the variable's value in two real runs: its own, and the first run of its
    group. It is three bits of a machine integer, so that a gate takes no branch. There are only
    eight signals, so each lemma is proved by trying them all. *)

From Reachcert Require Export Machine.
Local Open Scope uint63_scope.

(** The digits 0, 1, x and = of a certificate. *)
Module Digit.
  Inductive t := Zero | One | Unknown | Same.
End Digit.

Definition digit_of (b : bool) : Digit.t := if b then Digit.One else Digit.Zero.

Definition known (d : Digit.t) : option bool :=
  match d with
  | Digit.Zero => Some false
  | Digit.One => Some true
  | Digit.Unknown | Digit.Same => None
  end.

Notation signal := int (only parsing).
Notation may_be_0 := 1%uint63 (only parsing).
Notation may_be_1 := 2%uint63 (only parsing).
Notation may_differ := 4%uint63 (only parsing).
Notation either_value := 3%uint63 (only parsing).

Definition has (s bits : int) : bool := negb (s land bits =? 0).
Definition has_value (s : signal) : bool := has s either_value.

Definition signal_of (d : Digit.t) : signal :=
  match d with
  | Digit.Zero => may_be_0 lor may_differ
  | Digit.One => may_be_1 lor may_differ
  | Digit.Unknown => either_value lor may_differ
  | Digit.Same => either_value
  end.

(** 0, 1 or x. *)
Definition digit_in (s : signal) : Digit.t :=
  if s land either_value =? either_value then Digit.Unknown else digit_of (has s may_be_1).

(** Swaps the two low bits if [sign] is 1. Multiplying by 5 writes them twice in a row. *)
Definition signed (sign : int) (s : signal) : signal :=
  (s land may_differ) lor (((5 * (s land either_value)) >> sign) land either_value).

Definition conjunction (s t : signal) : signal :=
  ((s lor t) land (may_be_0 lor may_differ)) lor (s land t land may_be_1).

(** Adds what [t] knows of the same variable. *)
Definition narrowed (s t : signal) : signal := s land t.

(** Whether the two runs surely have the same value. *)
Definition equals (s t : signal) : bool :=
  negb (has (s lor t) may_differ) || negb (has (s land signed 1 t) either_value).

(** Adds what follows from the variable's signal in the first run. *)
Definition beside (s first : signal) : signal := if equals s first then narrowed s first else s.

(** Adds that this is the first run. *)
Definition alone (s : signal) : signal := s land either_value.

(** ** Meaning *)

Definition allows (s : signal) (own first : bool) : bool :=
  (s <? 8) && has s (if own then may_be_1 else may_be_0) && (has s may_differ || eqb own first).

Lemma allows_cases s own first : allows s own first = true -> In s [0; 1; 2; 3; 4; 5; 6; 7].
Proof.
  intros [[Hsmall _]%andb_prop _]%andb_prop.
  cbn [In].
  lia.
Qed.

(** Tries every signal that is assumed to allow something, and every bit. *)
Ltac try_all :=
  repeat match goal with
  | H : allows ?s _ _ = true |- _ =>
      is_var s; destruct (allows_cases _ _ _ H) as [<-|[<-|[<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]]]
  end;
  repeat match goal with H : _ = true |- _ => revert H end;
  repeat match goal with b : bool |- _ => destruct b end;
  vm_compute; congruence.

Lemma allows_signed s own first (is_negated : bool) :
  allows s own first = true ->
  allows (signed (if is_negated then 1 else 0) s) (xorb own is_negated) (xorb first is_negated) =
  true.
Proof. intros. try_all. Qed.

Lemma allows_conjunction s t a a0 b b0 :
  allows s a a0 = true -> allows t b b0 = true ->
  allows (conjunction s t) (a && b) (a0 && b0) = true.
Proof. intros. try_all. Qed.

Lemma allows_narrowed s t own first :
  allows s own first = true -> allows t own first = true -> allows (narrowed s t) own first = true.
Proof. intros. try_all. Qed.

Lemma equals_sound s t a b first :
  allows s a first = true -> allows t b first = true -> equals s t = true -> a = b.
Proof. intros. try_all. Qed.

Lemma allows_beside s t own first :
  allows s own first = true -> allows t first first = true -> allows (beside s t) own first = true.
Proof. intros. try_all. Qed.

Lemma allows_alone s own : allows s own own = true -> allows (alone s) own own = true.
Proof. intros. try_all. Qed.

Lemma allows_some_value s own first : allows s own first = true -> has_value s = true.
Proof. intros. try_all. Qed.

(** ** Digits *)

Definition admits (d : Digit.t) (own first : bool) : Prop :=
  match d with
  | Digit.Zero => own = false
  | Digit.One => own = true
  | Digit.Unknown => True
  | Digit.Same => own = first
  end.

Lemma allows_digit d own first : admits d own first -> allows (signal_of d) own first = true.
Proof. now destruct d, own, first. Qed.

Lemma admits_own_digit own first : admits (digit_of own) own first.
Proof. now destruct own. Qed.

Lemma admits_digit_in s own first other :
  allows s own first = true -> admits (digit_in s) own other.
Proof.
  intros Hs.
  destruct (allows_cases _ _ _ Hs) as [<-|[<-|[<-|[<-|[<-|[<-|[<-|[<-|[]]]]]]]]];
    now destruct own, first.
Qed.

Definition same_digit (d e : Digit.t) : bool :=
  match d, e with
  | Digit.Zero, Digit.Zero | Digit.One, Digit.One => true
  | Digit.Unknown, Digit.Unknown | Digit.Same, Digit.Same => true
  | _, _ => false
  end.

Lemma same_digit_eq d e : same_digit d e = true -> d = e.
Proof. now destruct d, e. Qed.

(** The values of a run, beside those of the first run, agree with a cube. *)
Inductive within : list Digit.t -> list bool -> list bool -> Prop :=
| within_nil : within [] [] []
| within_cons d own first cube owns firsts :
    admits d own first -> within cube owns firsts ->
    within (d :: cube) (own :: owns) (first :: firsts).

Lemma within_app cube owns firsts cube' owns' firsts' :
  within cube owns firsts -> within cube' owns' firsts' ->
  within (cube ++ cube') (owns ++ owns') (firsts ++ firsts').
Proof. induction 1; [easy|constructor; auto]. Qed.

Lemma within_length cube owns firsts :
  within cube owns firsts -> length owns = length cube /\ length firsts = length cube.
Proof. induction 1; cbn; lia. Qed.

Lemma within_nth cube owns firsts :
  within cube owns firsts ->
  forall k d, nth_error cube k = Some d -> admits d (nth k owns false) (nth k firsts false).
Proof.
  induction 1 as [|e own first cube owns firsts He _ IH]; intros [|k] d; try discriminate.
  - now intros [= <-].
  - apply IH.
Qed.
