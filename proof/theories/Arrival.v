(** * The rules [avoid] and [end] *)

From Reachcert Require Export Phrases Questions Refusal.

Section Arrival.
  Variables (make_array : list state -> N -> state).
  Context {M : automaton} {Q : question} (P : posed M Q).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).
  Local Notation A := (allowed_set P).
  Local Notation T := (target_set P).

  (** Here nothing leaves an avoided state, so where a word ends tells whether it is legal. *)
  Definition trapping : automaton := {|
    state_count := n;
    letter_count := k;
    next q a := if has A q then next M q a else q;
  |}.

  Definition check_end (X : list state) : bool :=
    match goal_of Q with
    | Exactly => check_same X (members T)
    | Within => included X (members T)
    | One => let t := hd 0 X in included [t] (members T) && check_same X [t]
    | Extend => included (members T) X && (member_count T <? Loop.len (Loop.filter (has T) X))
    end.

  Definition check_word (p : program) : outcome unit :=
    let X := apply_word make_array trapping p (negb (is_extend Q)) (members (start_set P)) in
    require forallb (has A) X else Broken Rule.Avoid None ;;
    require check_end X else Broken Rule.End None ;;
    Ok tt.

  Lemma trapped w q : allowed Q q = false -> run trapping w q = q.
  Proof.
    intros Hq.
    induction w as [|a w IH]; [reflexivity|].
    cbn [run fold_left next trapping].
    now rewrite has_eq, Hq.
  Qed.

  Lemma not_trapped u v : forall q,
    allowed Q (run trapping (u ++ v) q) = true ->
    run trapping u q = run M u q /\ allowed Q (run M u q) = true.
  Proof.
    induction u as [|a u IH]; intros q Hend; destruct (allowed Q q) eqn:Hq;
      try (rewrite trapped in Hend; congruence); [easy|].
    cbn [app run fold_left next trapping] in *.
    rewrite has_eq, Hq in *.
    now apply IH.
  Qed.

  Lemma check_end_sound X Y : alike (negb (is_extend Q)) X Y -> check_end X = true -> arrives M Q Y.
  Proof.
    unfold check_end, arrives, is_extend.
    rewrite members_eq, member_count_eq.
    intros [Hsame Hequal].
    destruct (goal_of Q).
    - intros HT%check_same_sound q.
      now rewrite <- (Hsame q).
    - now intros HT%included_spec q Hq%Hsame%HT.
    - intros [HT%included_spec Hone%check_same_sound]%andb_prop.
      exists (hd 0 X).
      split; [apply HT, in_eq|].
      intros q.
      now rewrite <- (Hsame q).
    - rewrite Hequal, Loop.len_eq, Loop.filter_eq, (filter_ext _ _ (has_eq _ _ T)) by reflexivity.
      now intros [HT%included_spec Hlarger%N.ltb_lt]%andb_prop.
  Qed.

  Theorem check_word_sound p : complete M -> check_word p = Ok tt -> answers M Q (spelled k p).
  Proof.
    intros Hcomplete [Havoid [Hend _]%require_ok]%require_ok.
    rewrite members_eq in Havoid, Hend.
    assert (Htrapping : complete trapping).
    { intros q a Hq Ha.
      cbn.
      destruct (has A q); auto. }
    pose proof (apply_word_spec make_array _ p Htrapping (negb (is_extend Q)) (starts Q)) as Halike.
    change (elements trapping) with (elements M) in Halike.
    assert (Hfree : forall u v q, spelled k p = u ++ v -> In q (elements M (starts Q)) ->
      run trapping u q = run M u q /\ allowed Q (run M u q) = true).
    { intros u v q Hw Hq.
      apply (not_trapped u v).
      rewrite forallb_forall in Havoid.
      rewrite <- Hw, <- (has_eq _ _ A).
      now apply Havoid, Halike, in_map. }
    apply (wins_answers M Q Hcomplete).
    split; [apply spelled_letters|split].
    - intros u v q Hw Hq.
      now apply (Hfree u v).
    - apply (check_end_sound _ _ Halike) in Hend.
      unfold along in *.
      erewrite map_ext_in; [exact Hend|].
      intros q Hq.
      symmetry.
      now apply (Hfree _ [] q (eq_sym (app_nil_r _))).
  Qed.
End Arrival.
