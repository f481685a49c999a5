(** * What checkpoints and groups share: the rule [inputs], and parts of [shape] *)

From Reachcert Require Export CircuitDecode.

(** ** Lists of parts *)

Definition locate (part : Part.t) (number : N) (reason : refusal) : refusal :=
  match reason with
  | Broken rule _ => BrokenIn rule [(part, number)]
  | BrokenIn rule path => BrokenIn rule ((part, number) :: path)
  | other => other
  end.

Fixpoint check_parts_from {A} (part : Part.t) (check : A -> outcome unit) (number : N) (l : list A)
    : outcome unit :=
  match l with
  | [] => Ok tt
  | x :: rest =>
      match check x with
      | Ok _ => check_parts_from part check (N.succ number) rest
      | Error reason => Error (locate part number reason)
      end
  end.

(** Checks each item, and says in a refusal which one breaks the rule. *)
Definition check_parts {A} part check (l : list A) : outcome unit :=
  check_parts_from part check 0 l.

Lemma check_parts_sound {A} part check (l : list A) :
  check_parts part check l = Ok tt -> forall x, In x l -> check x = Ok tt.
Proof.
  unfold check_parts.
  generalize 0.
  induction l as [|y l IH]; intros number; [easy|].
  cbn [check_parts_from].
  destruct (check y) as [[]|] eqn:Hy; [|discriminate].
  intros Hrest x [<-|Hx]; eauto.
Qed.

(** ** Input vectors *)

Definition is_same (d : Digit.t) : bool := same_digit d Digit.Same.

(** A word sets the driven inputs, and leaves the free ones x. *)
Definition suits_word (r : role) (d : Digit.t) : bool :=
  match r with
  | Driven => negb (is_same d)
  | Free => same_digit d Digit.Unknown
  | Held b => same_digit d (digit_of b)
  end.

(** A run may set the free inputs. The driven ones are the same in all runs of its group. *)
Definition suits_run (r : role) (d : Digit.t) : bool :=
  match r with
  | Driven => is_same d
  | Free => negb (is_same d)
  | Held b => same_digit d (digit_of b)
  end.

Definition check_inputs (suits : role -> Digit.t -> bool) (roles : list role)
    (vector : list Digit.t) : outcome unit :=
  require Loop.same_length roles vector else Broken Rule.Shape None ;;
  require Loop.all_pairs suits roles vector else Broken Rule.Inputs None ;;
  Ok tt.

Lemma check_inputs_sound suits roles vector :
  check_inputs suits roles vector = Ok tt -> Forall2 (fun r d => suits r d = true) roles vector.
Proof. now intros [_ [Hsuits%Loop.all_pairs_Forall2 _]%require_ok]%require_ok. Qed.

(** ** States and variables *)

Definition is_state (net : netlist) {A} (state : list A) : bool :=
  Loop.same_length state (latch_literals net).

Lemma is_state_spec net {A} (state : list A) :
  is_state net state = true -> length state = length (latches (circuit_of net)).
Proof.
  intros ->%Loop.same_length_spec.
  symmetry.
  apply map_length.
Qed.

Definition is_variable (net : netlist) (v : int) : bool := (v <? variable_total net)%uint63.
