(** * The rule [apart]

    The rule is about every pair of an image and a pattern, so the patterns are taken 63 at a time,
    with a bit for each. The mask of a state has the bits of the patterns that hold it. A pattern
    can only hold an image if its bit is in the masks of all the image's states. *)

From Reachcert Require Export Images Patterns Machine.
Local Open Scope uint63_scope.
Local Notation bit := Uint63.bit.

Definition is_apart (c : cover) (p : pattern) : bool :=
  negb (if is_exact c then check_matches (cover_states c) p else check_in_union p (cover_states c)).

Lemma is_apart_sound c p X : is_apart c p = true -> covered X c -> ~ matches X p.
Proof.
  intros Hapart%negb_true_iff%not_true_iff_false [Hwithin Hexact] Hmatches.
  apply Hapart.
  destruct (is_exact c).
  - apply check_matches_spec, (matches_same X); [|exact Hmatches].
    split; [now apply Hexact|apply Hwithin].
  - apply check_in_union_spec.
    intros q Hq.
    now apply Hmatches, Hwithin.
Qed.

Fixpoint common_bits (mask : int -> int) (bits : int) (X : list int) : int :=
  match X with
  | [] => bits
  | q :: rest => if bits =? 0 then bits else common_bits mask (bits land mask q) rest
  end.

Lemma common_bits_spec mask j X : forall bits,
  bit bits j = true -> (forall q, In q X -> bit (mask q) j = true) ->
  bit (common_bits mask bits X) j = true.
Proof.
  induction X as [|q rest IH]; intros bits Hbits Hmasks; [exact Hbits|].
  cbn [common_bits].
  destruct (bits =? 0); [exact Hbits|].
  apply IH; [|auto using in_cons].
  now rewrite Uint63.land_spec, Hbits, Hmasks by apply in_eq.
Qed.

Section Apart.
  (** Untrusted. It gets the number of each bit, with the states whose masks should have it. *)
  Variable find_masks : list (int * list int) -> int -> int.

  Definition pattern_states (p : pattern) : list int := Loop.flat_map (Loop.map of_N) (classes p).

  (** Each cover comes with its states as machine integers, and each pattern with its bit. *)
  Definition check_batch (covers : list (cover * list int)) (batch : list (int * pattern)) : bool :=
    let unions := map (fun '(j, p) => (j, pattern_states p)) batch in
    let mask := find_masks unions in
    let all := Uint63.max_int in
    forallb (fun '(j, union) => bit all j && forallb (fun q => bit (mask q) j) union) unions &&
    forallb (fun '(c, X) =>
      let bits := common_bits mask all X in
      (bits =? 0) || forallb (fun '(j, p) => negb (bit bits j) || is_apart c p) batch) covers.

  Fixpoint check_batches covers (j : int) batch (patterns : list (item pattern)) : bool :=
    match patterns with
    | [] => check_batch covers batch
    | x :: rest =>
        let batch := (j, content x) :: batch in
        if j =? 62 then check_batch covers batch && check_batches covers 0 [] rest
        else check_batches covers (j + 1) batch rest
    end.

  Definition with_machine_states (c : cover) : cover * list int :=
    (c, Loop.map of_N (cover_states c)).

  Definition check_apart (covers : list (item cover)) (patterns : list (item pattern)) : bool :=
    check_batches (Loop.map (fun x => with_machine_states (content x)) covers) 0 [] patterns.

  Lemma check_batch_sound covers batch c j p X :
    check_batch covers batch = true -> In (with_machine_states c) covers -> In (j, p) batch ->
    covered X c -> ~ matches X p.
  Proof.
    unfold check_batch.
    set (mask := find_masks _).
    rewrite andb_true_iff, !forallb_forall.
    intros [Hmasks Hcovers] Hc%Hcovers Hp Hcovered Hmatches.
    destruct (andb_prop _ _ (Hmasks _ (in_map _ _ _ Hp))) as [Hall Hunion].
    rewrite forallb_forall in Hunion.
    unfold with_machine_states in Hc.
    set (bits := common_bits _ _ _) in Hc.
    assert (Hbit : bit bits j = true).
    { apply common_bits_spec; [exact Hall|].
      rewrite Loop.map_eq.
      intros ? (q & <- & (C & HC & Hq)%Hcovered%Hmatches)%in_map_iff.
      apply Hunion.
      unfold pattern_states.
      rewrite Loop.flat_map_eq, in_flat_map.
      exists C.
      rewrite Loop.map_eq.
      auto using in_map. }
    apply orb_prop in Hc as [Hnone%eqb_same|Hpairs].
    - now rewrite Hnone, Uint63.bit_0 in Hbit.
    - rewrite forallb_forall in Hpairs.
      apply Hpairs in Hp.
      rewrite Hbit in Hp.
      exact (is_apart_sound c p X Hp Hcovered Hmatches).
  Qed.

  Lemma check_batches_spec covers p patterns : forall j batch,
    check_batches covers j batch patterns = true ->
    (exists i, In (i, p) batch) \/ holds_item patterns p ->
    exists i batch', check_batch covers batch' = true /\ In (i, p) batch'.
  Proof.
    induction patterns as [|x rest IH]; intros j batch; cbn [check_batches].
    - intros Hbatch [(i & Hi)|[]].
      eauto.
    - intros Hcheck Hp.
      assert (Hlater : (exists i, In (i, p) ((j, content x) :: batch)) \/ holds_item rest p)
        by (destruct Hp as [(i & Hi)|[<-|Hp]]; eauto using in_eq, in_cons).
      destruct (j =? 62); [|exact (IH _ _ Hcheck Hlater)].
      apply andb_prop in Hcheck as [Hbatch Hrest].
      destruct Hlater as [(i & Hi)|Hlater]; [eauto|exact (IH _ _ Hrest (or_intror Hlater))].
  Qed.

  Theorem check_apart_sound covers patterns i j X :
    check_apart covers patterns = true ->
    lists covers i (covered X) -> ~ lists patterns j (matches X).
  Proof.
    intros Hapart (x & Hx & _ & Hcovered) (p & Hp & Hmatches)%lists_item.
    destruct (check_batches_spec _ p _ _ _ Hapart (or_intror Hp)) as (h & batch & Hbatch & Hin).
    apply (check_batch_sound _ _ (content x) h p X Hbatch); try assumption.
    rewrite Loop.map_eq.
    now apply (in_map (fun x => with_machine_states (content x))).
  Qed.
End Apart.
