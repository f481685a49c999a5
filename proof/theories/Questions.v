(** * The sets of a question, the rule [question], and what it means to answer over lists *)

From Reachcert Require Export Members.

(** The set [S] in the forms that the checker needs. Extraction drops the proofs. *)
Record prepared (M : automaton) (S : set) := {
  has : set;
  members : list state;
  member_count : N;
  has_eq : forall q, has q = S q;
  members_eq : members = elements M S;
  member_count_eq : member_count = size M S;
}.
Arguments has {M S}.
Arguments members {M S}.
Arguments member_count {M S}.

Definition prepare (M : automaton) (S fast : set) : (forall q, fast q = S q) -> prepared M S.
Proof.
  intros Hsame.
  pose (l := list_of M fast).
  assert (Hl : l = elements M S) by (unfold l; rewrite list_of_eq; now apply elements_ext).
  refine {| has := fast; members := l; member_count := Loop.len l |}; try assumption.
  now rewrite Loop.len_eq, Hl.
Defined.

(** A, F and T. *)
Record posed (M : automaton) (Q : question) := {
  allowed_set : prepared M (allowed Q);
  start_set : prepared M (starts Q);
  target_set : prepared M (targets Q);
}.
Arguments allowed_set {M Q}.
Arguments start_set {M Q}.
Arguments target_set {M Q}.

Definition set_given (states : option (list state)) (default : set) : set :=
  match states with Some l => set_of l | None => default end.

Lemma set_given_eq states default q : set_given states default q = given states (default q) q.
Proof.
  destruct states as [l|]; [|reflexivity].
  apply eq_true_iff_eq.
  cbn [set_given given].
  rewrite set_of_spec, existsb_exists.
  setoid_rewrite N.eqb_eq.
  split; [eauto|now intros (p & Hp & ->)].
Qed.

Definition pose_question (M : automaton) (Q : question) : posed M Q.
Proof.
  refine (
    let avoided := set_given (avoid Q) (fun _ => false) in
    let named := set_given (target Q) all_states in
    let A := others avoided in
    {| allowed_set := prepare M _ A _;
       start_set := prepare M _ (set_given (from Q) A) _;
       target_set := prepare M _ (fun q => named q && A q) _ |});
    intros q; unfold A, named, others, avoided; now rewrite !set_given_eq.
Defined.

(** ** A certificate's lists may be in any order, and repeat states. The claim's may not. *)

Definition states_exist (M : automaton) (Q : question) : bool :=
  forallb (fun l => if_present l (forallb (fun q => q <? state_count M)))
    [from Q; target Q; avoid Q].

Definition with_sets (M : automaton) (Q : question) : question :=
  let as_set := option_map (fun l => list_of M (set_of l)) in
  {| goal_of := goal_of Q;
     from := as_set (from Q);
     target := as_set (target Q);
     avoid := as_set (avoid Q) |}.

Lemma with_sets_lists_sets M Q : lists_sets M (with_sets M Q).
Proof.
  intros l Hl.
  apply (in_map_iff (option_map _) [from Q; target Q; avoid Q]) in Hl as ([l'|] & [= <-] & _).
  eauto using list_of_eq.
Qed.

Definition is_exactly (Q : question) : bool :=
  match goal_of Q with Exactly => true | _ => false end.
Definition is_extend (Q : question) : bool :=
  match goal_of Q with Extend => true | _ => false end.

Section Questions.
  Variables (M : automaton) (Q : question).
  Local Notation n := (state_count M).
  Local Notation F := (elements M (starts Q)).
  Local Notation T := (elements M (targets Q)).

  Definition check_question (P : posed M Q) : bool :=
    let all_allowed := forallb (has (allowed_set P)) in
    negb (is_empty (members (target_set P))) &&
    negb (is_empty (members (start_set P))) && all_allowed (members (start_set P)) &&
    match goal_of Q with
    | Exactly => is_present (target Q) && if_present (target Q) all_allowed
    | Within => is_present (target Q)
    | One => true
    | Extend => is_present (target Q) && negb (is_present (from Q) || is_present (avoid Q))
    end.

  (** The other clauses refuse questions that are probably mistakes. No proof needs them. *)
  Lemma check_question_sound P : check_question P = true -> nonempty M (targets Q).
  Proof.
    unfold check_question.
    rewrite <- !andb_assoc, members_eq.
    intros [(q & Hq%in_elements)%negb_true_iff%is_empty_false _]%andb_prop.
    now exists q.
  Qed.

  (** [legal], from any list of states. *)
  Definition stays (w : list letter) (X : list state) : Prop :=
    forall u v q, w = u ++ v -> In q X -> allowed Q (run M u q) = true.

  Lemma stays_app u w X : stays (u ++ w) X -> stays w (along M u X).
  Proof.
    intros Hstays u' v x -> (q & <- & Hq)%in_map_iff.
    rewrite <- run_app.
    exact (Hstays _ v q (app_assoc _ _ _) Hq).
  Qed.

  Lemma stays_incl w X Y : incl Y X -> stays w X -> stays w Y.
  Proof.
    unfold stays.
    eauto.
  Qed.

  (** [X] lists where the start states end. Repeats count only for [Extend]. *)
  Definition arrives (X : list state) : Prop :=
    match goal_of Q with
    | Exactly => same_members X T
    | Within => incl X T
    | One => exists t, In t T /\ same_members X [t]
    | Extend => incl T X /\ size M (targets Q) < len (filter (targets Q) X)
    end.

  Definition wins (w : list letter) (X : list state) : Prop :=
    is_word M w /\ stays w X /\ arrives (along M w X).

  Lemma wins_app u w X : wins (u ++ w) X -> wins w (along M u X).
  Proof.
    intros ([_ Hw]%Forall_app & Hstays%stays_app & Harrives).
    now rewrite along_app in Harrives.
  Qed.

  Lemma arrives_within X : is_extend Q = false -> arrives X -> incl X T.
  Proof.
    unfold arrives, is_extend.
    destruct (goal_of Q); try easy; intros _.
    - now intros Hsame q Hq%Hsame.
    - now intros (t & Ht & Hsame) q [<-|[]]%Hsame.
  Qed.

  Hypothesis M_complete : complete M.

  Lemma maps_onto_state w t :
    is_word M w -> In t T -> maps_onto M w (starts Q) (N.eqb t) <-> same_members (along M w F) [t].
  Proof.
    intros Hw [Ht _]%in_elements.
    apply maps_onto_along; try assumption.
    intros x.
    rewrite N.eqb_eq.
    cbn.
    intuition congruence.
  Qed.

  Lemma answers_wins w : is_extend Q = false -> answers M Q w -> wins w F.
  Proof.
    intros Hgoal (Hw & Hlegal & Hend).
    repeat split; try assumption.
    unfold arrives, is_extend in *.
    destruct (goal_of Q); [| | |discriminate].
    - now apply (maps_onto_along M w _ _ _ M_complete Hw (in_elements M (targets Q))).
    - intros x (q & <- & Hq)%in_map_iff.
      apply in_elements.
      split; [|auto].
      now apply run_in_range, (in_elements M (starts Q)).
    - destruct Hend as (t & Ht & Honto).
      exists t.
      now rewrite <- maps_onto_state.
  Qed.

  (** The larger set is that of the start states which end in the target. *)
  Lemma extends_target w :
    incl T (along M w F) -> size M (targets Q) < len (filter (targets Q) (along M w F)) ->
    exists S, size M (targets Q) < size M S /\ maps_onto M w S (targets Q).
  Proof.
    intros Hreached Hlarger.
    exists (fun q => starts Q q && targets Q (run M w q)).
    split.
    - apply (N.lt_le_trans _ _ _ Hlarger).
      unfold size, elements.
      clear.
      induction (range n) as [|q l IH]; [reflexivity|].
      cbn [filter].
      destruct (starts Q q); [cbn [along map filter andb]|exact IH].
      destruct (targets Q (run M w q)); [|exact IH].
      rewrite !len_cons.
      now apply N.add_le_mono_r.
    - intros x Hx.
      split; [intros HT|now intros (q & _ & [_ HT]%andb_prop & <-)].
      assert (Hin : In x T) by now apply in_elements.
      apply Hreached, in_map_iff in Hin as (q & <- & [Hq HF]%in_elements).
      exists q.
      now rewrite HF.
  Qed.

  Lemma wins_answers w : wins w F -> answers M Q w.
  Proof.
    intros (Hw & Hlegal & Hend).
    repeat split; try assumption.
    unfold arrives in Hend.
    destruct (goal_of Q).
    - now apply (maps_onto_along M w _ _ _ M_complete Hw (in_elements M (targets Q))).
    - now intros q Hq%(in_map (run M w))%Hend%in_elements.
    - destruct Hend as (t & Ht & Hsame).
      exists t.
      now rewrite maps_onto_state.
    - now apply extends_target.
  Qed.
End Questions.
