(** * The checker of answers, and the theorems that Spec.v states of it *)

From Reachcert Require Export Checker AnswerDecode Arrival.

Section Findings.
  Variable untrusted : oracle.
  Context {M : automaton} {Q : question} (P : posed M Q) (e : evidence).
  Local Notation check_lists := (check_lists (find_masks untrusted)).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  Definition check_found (p : program) : outcome finding :=
    require word_shape k p n && lists_shape P e else Broken Rule.Shape None ;;
    let? _ := check_word (make_array untrusted) P p in
    let? _ := check_lists P e in
    let length := word_length k p in
    let no_list := list_count e =? 0 in
    require no_list || (length <=? total_horizon e length + 1) else Broken Rule.Depth None ;;
    Ok (Found (claimed_word k p) length (negb no_list || (length =? 0))).

  Definition check_no_word : outcome finding :=
    require (list_count e =? 1) && lists_shape P e else Broken Rule.Shape None ;;
    let? _ := check_lists P e in
    require all_closed P e else Broken Rule.Depth None ;;
    Ok (NoWord (@claims_witness Q e)).

  Hypothesis M_complete : complete M.
  Hypothesis Q_lists_sets : lists_sets M Q.

  Lemma check_found_sound p f :
    check_found p = Ok f -> correct_answer M {| asked := Q; found := f |}.
  Proof.
    intros [[Hlength%word_shape_sound Hshape]%andb_prop Hrest]%require_ok.
    apply let_ok in Hrest as ([] & Hword%(check_word_sound _ _ _ M_complete) & Hrest).
    apply let_ok in Hrest as ([] & Hlists & [Hdepth [= <-]]%require_ok).
    split; [exact Q_lists_sets|].
    cbn [asked found].
    rewrite spell_claimed_word.
    split; [exact Hword|split; [exact Hlength|]].
    intros [Hlist%negb_true_iff|Hempty%N.eqb_eq]%orb_prop w Hw; [|lia].
    rewrite Hlist in Hdepth.
    apply N.leb_le in Hdepth.
    apply N.eqb_neq in Hlist.
    apply N.nlt_ge.
    intros Hshorter.
    apply (lists_rule_out _ P e M_complete Hshape Hlists (word_length k p) w Hlist); [lia|exact Hw].
  Qed.

  Lemma check_no_word_sound f :
    nonempty M (targets Q) -> check_no_word = Ok f -> correct_answer M {| asked := Q; found := f |}.
  Proof.
    intros Hnonempty [[Hone%N.eqb_eq Hshape]%andb_prop Hrest]%require_ok.
    apply let_ok in Hrest as ([] & Hlists & [Hclosed [= <-]]%require_ok).
    split; [exact Q_lists_sets|].
    split; [|now apply (claims_witness_sound (find_masks untrusted) P)].
    intros w.
    apply (lists_rule_out _ P e M_complete Hshape Hlists (len w)); [lia|].
    rewrite (total_horizon_closed P e _ Hclosed), Hone.
    lia.
  Qed.
End Findings.

Definition check_answer (untrusted : oracle) (text bytes : file) : outcome answer :=
  let? T := read_table text (find_numbers untrusted text) in
  let? c := decode_answer bytes T in
  let M := automaton_of T in
  let Q := with_sets M (its_question c) in
  let P := pose_question M Q in
  require states_exist M (its_question c) && check_question M Q P
    else Broken Rule.Question None ;;
  let? f :=
    match its_word c with
    | Some p => check_found untrusted P (its_lists c) p
    | None => check_no_word untrusted P (its_lists c)
    end in
  Ok {| asked := Q; found := f |}.

Theorem check_answer_is_sound : forall oracle, sound correct_answer (check_answer oracle).
Proof.
  intros oracle table bytes answer Hcheck.
  apply let_ok in Hcheck as (T & [Hdescribes Hcomplete]%read_table_sound & Hcheck).
  apply let_ok in Hcheck as (c & _ & [Hquestion Hcheck]%require_ok).
  apply andb_prop in Hquestion as [_ Hnonempty%check_question_sound].
  apply let_ok in Hcheck as (f & Hf & [= <-]).
  exists (automaton_of T).
  destruct (its_word c); eauto using check_found_sound, check_no_word_sound, with_sets_lists_sets.
Qed.

Theorem kinds_are_exclusive : forall o o', exclusive (check o) (check_answer o').
Proof.
  intros o o' table table' bytes decision answer Hverdict Hanswer.
  apply let_ok in Hverdict as (T & _ & Hverdict).
  apply let_ok in Hanswer as (T' & _ & (c' & Hanswer & _)%let_ok).
  destruct (decode T bytes) as [c|] eqn:Hdecoded; [|discriminate].
  apply let_ok in Hdecoded as (i & (after & Hmagic)%check_header_magic & _).
  apply let_ok in Hanswer as (i' & (after' & Hmagic')%check_header_magic & _).
  rewrite Hmagic in Hmagic'.
  discriminate Hmagic'.
Qed.
