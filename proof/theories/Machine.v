(** * Machine integers, and loops over them

    Their arithmetic is modulo 2^63, and [lia] knows that. So a proof about [value (x + y)] goes
    through only where the sum is known not to wrap around. *)

From Coq Require Import ZArith ZifyClasses ZifyUint63 Wf_nat.
From Reachcert Require Export Lists.

(** Only the notations of the standard modules, whose names would hide those of Spec.v. *)
Export PrimInt63.PrimInt63Notations Uint63.Uint63Notations.
Number Notation PrimInt63.int PrimInt63.parser PrimInt63.printer : uint63_scope.
Local Open Scope uint63_scope.

(** ** Values *)

(** [number_of], for the proofs. The idle test makes Coq compare the arguments of two values first.
    Without it, a tactic such as [assumption] takes 2^63 steps to see that they differ. *)
Definition value (x : int) : N := (if (x =? 0)%uint63 then number_of else number_of) x.

Lemma value_eq x : number_of x = value x.
Proof.
  unfold value.
  now destruct (x =? 0).
Qed.

Lemma value_to_Z x : Z.of_N (value x) = Uint63.to_Z x.
Proof.
  rewrite <- value_eq.
  apply Z2N.id, Uint63.to_Z_bounded.
Qed.

#[global] Instance value_for_lia : UnOp value := { TUOp x := x; TUOpInj := value_to_Z }.
Add Zify UnOp value_for_lia.

Lemma of_N_value x : of_N (value x) = x.
Proof.
  unfold of_N.
  rewrite value_to_Z.
  apply Uint63.of_to_Z.
Qed.

Lemma value_of_N q n : q <= value n -> value (of_N q) = q.
Proof.
  unfold of_N.
  lia.
Qed.

Lemma below_value q n : q < value n -> exists i, q = value i /\ value i < value n.
Proof.
  exists (of_N q).
  rewrite (value_of_N q n); lia.
Qed.

Lemma eqb_value x y : (value x =? value y)%N = (x =? y).
Proof. lia. Qed.

Lemma eqb_same x y : (x =? y) = true <-> x = y.
Proof. apply Uint63.eqb_spec. Qed.

Lemma value_mul x y : value x * value y < 2 ^ 63 -> value (x * y) = (value x * value y)%N.
Proof.
  intros Hsmall.
  apply N2Z.inj.
  rewrite N2Z.inj_mul, !value_to_Z, Uint63.mul_spec.
  apply Z.mod_small.
  lia.
Qed.

Lemma value_half x : value (x >> 1) = (value x / 2)%N.
Proof.
  apply N2Z.inj.
  now rewrite N2Z.inj_div, !value_to_Z, Uint63.lsr_spec.
Qed.

(** [value] always takes 63 steps. This stops at the highest bit. *)
Fixpoint low_bits (count : nat) (x : int) : N :=
  match count with
  | O => 0
  | S count =>
      if (x =? 0)%uint63 then 0
      else if Uint63.is_even x then N.double (low_bits count (x >> 1))
      else N.succ_double (low_bits count (x >> 1))
  end.

Definition to_N (x : int) : N := low_bits Uint63.size x.

Lemma to_N_eq x : to_N x = value x.
Proof.
  assert (Hzero : forall count, Uint63.to_Z_rec count 0 = 0%Z).
  { induction count as [|count IH]; [reflexivity|].
    change (Z.double (Uint63.to_Z_rec count 0) = 0%Z).
    now rewrite IH. }
  apply N2Z.inj.
  rewrite value_to_Z.
  unfold to_N, Uint63.to_Z.
  revert x.
  induction Uint63.size as [|count IH]; intros x; [reflexivity|].
  cbn [low_bits].
  destruct (x =? 0) eqn:Hx.
  - apply eqb_same in Hx as ->.
    now rewrite Hzero.
  - cbn [Uint63.to_Z_rec].
    rewrite <- IH.
    now destruct (Uint63.is_even x), (low_bits count (x >> 1)).
Qed.

Arguments value : simpl never.
Arguments of_N : simpl never.
Arguments to_N : simpl never.

(** ** Loops *)

Definition later (j i : int) : Prop := value i < value j.

(** Computing with this proof never gets to its opaque part, so Coq can run the loops too. *)
Definition counting_ends : well_founded later.
Proof.
  apply (Acc_intro_generator 64).
  abstract (apply (well_founded_lt_compat _ (fun i => N.to_nat (2 ^ 63 - value i)));
    unfold later; lia).
Defined.

Lemma next_is_later i stop : (i <? stop) = true -> later (i + 1) i.
Proof.
  unfold later.
  lia.
Qed.

(** Extraction drops [ends], and leaves a loop in constant stack. *)
Fixpoint loop {A} (test : A -> int -> bool) (add : A -> int -> A) (stop i : int) (x : A)
    (ends : Acc later i) {struct ends} : int * A :=
  (if i <? stop as below return (i <? stop) = below -> int * A
   then fun below =>
     if test x i then loop test add stop (i + 1) (add x i) (Acc_inv ends (next_is_later _ _ below))
     else (i, x)
   else fun _ => (i, x)) eq_refl.

(** Adds each number from [from] on to [x], until [stop] or a failed test. Gives that number too. *)
Definition fold_while {A} test add (from stop : int) (x : A) : int * A :=
  loop test add stop from x (counting_ends from).

Lemma fold_while_spec {A} (P : int -> A -> Prop) test add from stop x :
  P from x ->
  (forall i y, value i < value stop -> test y i = true -> P i y -> P (i + 1) (add y i)) ->
  let (i, y) := fold_while test add from stop x in
  P i y /\ (value i < value stop -> test y i = false) /\
  (value from <= value stop -> value i <= value stop).
Proof.
  intros Hfirst Hstep.
  unfold fold_while.
  generalize (counting_ends from).
  revert x Hfirst.
  induction (counting_ends from) as [i _ IH]; intros x Hx [ends].
  cbn [loop].
  generalize (next_is_later i stop).
  destruct (i <? stop) eqn:Hbelow; intros Hlater; [destruct (test x i) eqn:Htest|].
  - assert (Hnext : P (i + 1) (add x i)) by (apply Hstep; auto; lia).
    specialize (IH _ (Hlater eq_refl) _ Hnext (Acc_inv (Acc_intro i ends) (Hlater eq_refl))).
    destruct (loop _ _ _ _ _ _) as [j y], IH as (Hy & Hfailed & Hbound).
    repeat split; auto.
    lia.
  - auto.
  - repeat split; auto.
    lia.
Qed.

(** Unfolding a loop whose bounds are unknown would never end. *)
Arguments fold_while : simpl never.
Strategy opaque [fold_while to_N].

Definition fold_below {A} (n : int) (add : A -> int -> A) (x : A) : A :=
  snd (fold_while (fun _ _ => true) add 0 n x).

Lemma fold_below_spec {A} (P : N -> A -> Prop) n add x :
  P 0%N x -> (forall i y, value i < value n -> P (value i) y -> P (N.succ (value i)) (add y i)) ->
  P (value n) (fold_below n add x).
Proof.
  intros Hfirst Hstep.
  unfold fold_below.
  generalize (fold_while_spec (fun i => P (value i)) (fun _ _ => true) add 0 n x Hfirst).
  destruct (fold_while _ _ _ _ _) as [i y].
  intros (Hy & Hfailed & Hbound).
  - intros j z Hj _ Hz.
    replace (value (j + 1)) with (N.succ (value j)) by lia.
    auto.
  - now replace (value n) with (value i) by lia.
Qed.

(** The first number below [n] that fails the test, or [n]. *)
Definition first_failure (n : int) (test : int -> bool) : int :=
  fst (fold_while (fun _ i => test i) (fun _ _ => tt) 0 n tt).

Definition for_all_below (n : int) (test : int -> bool) : bool := first_failure n test =? n.

Lemma for_all_below_spec n test :
  for_all_below n test = true -> forall i, value i < value n -> test i = true.
Proof.
  unfold for_all_below, first_failure.
  generalize (fold_while_spec (fun i _ => forall j, value j < value i -> test j = true)
    (fun _ i => test i) (fun _ _ => tt) 0 n tt).
  destruct (fold_while _ _ _ _ _) as [i y].
  intros [Hpassed _]; [lia| |now intros <-%eqb_same].
  intros j _ Hj Htest Hearlier h Hh.
  assert (value h < value j \/ h = j) as [| ->] by lia; auto.
Qed.

Definition count_below (n : int) (test : int -> bool) : N :=
  fold_below n (fun count i => if test i then N.succ count else count) 0%N.

Lemma count_below_eq n test :
  count_below n test = len (filter (fun i => test (of_N i)) (range (value n))).
Proof.
  apply (fold_below_spec (fun i count => count = len (filter (fun i => test (of_N i)) (range i))));
    [reflexivity|].
  intros i count _ ->.
  rewrite range_succ, filter_app.
  cbn [filter].
  rewrite of_N_value.
  destruct (test i); now rewrite ?len_snoc, ?app_nil_r.
Qed.

(** The keys of the items ascend strictly, from [from] on, and stay below [bound]. *)
Fixpoint ascends {A} (key : A -> int) (from bound : int) (l : list A) : bool :=
  match l with
  | [] => true
  | x :: rest => let i := key x in (from <=? i) && (i <? bound) && ascends key (i + 1) bound rest
  end.

Lemma ascends_spec {A} (key : A -> int) bound l : forall from,
  ascends key from bound l = true ->
  ascending (map (fun x => value (key x)) l) /\
  forall x, In x l -> value from <= value (key x) < value bound.
Proof.
  induction l as [|x rest IH]; intros from; [now split; [constructor|]|].
  intros [Hx [Hrest Hbounds]%IH]%andb_prop.
  split.
  - constructor; [exact Hrest|].
    apply Forall_map, Forall_forall.
    intros y Hy%Hbounds.
    lia.
  - intros y [<-|Hy%Hbounds]; lia.
Qed.
