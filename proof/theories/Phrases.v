(** * Words that are written with phrases

    A word may have 2^63 - 1 letters, so only the proofs spell it out. The checker evaluates the
    same phrases to trees, to lengths, and to maps of the states. *)

From Reachcert Require Export Members.

Notation symbol := N (only parsing).

Record program := {
  phrases : list (symbol * symbol);
  symbols : list symbol;
}.

Section Phrases.
  Variables (k : N) (p : program).

  (** The value of each symbol. One that is not defined yet has that of the empty word. *)
  Definition evaluate {V} (empty : V) (of_letter : letter -> V) (join : V -> V -> V) : Trie.t V :=
    let add_letter array a := Trie.push array (of_letter a) in
    let add_phrase array (phrase : symbol * symbol) :=
      let value := Trie.get (snd array) in
      Trie.push array (join (value (fst phrase)) (value (snd phrase))) in
    let letters := fold_left add_letter (Loop.range k) (0, Trie.filled empty) in
    snd (fold_left add_phrase (phrases p) letters).

  Definition spelling : symbol -> list letter := Trie.get (evaluate [] (fun a => [a]) (@app _)).
  Definition spelled : list letter := flat_map spelling (symbols p).

  Lemma evaluate_spec {V} (means : list letter -> V -> Prop) empty of_letter join :
    means [] empty -> (forall a, a < k -> means [a] (of_letter a)) ->
    (forall u v x y, means u x -> means v y -> means (u ++ v) (join x y)) ->
    forall s, means (spelling s) (Trie.get (evaluate empty of_letter join) s).
  Proof.
    intros Hempty Hletter Hjoin.
    pose (related (words : N * Trie.t (list letter)) (values : N * Trie.t V) :=
      fst words = fst values /\ forall s, means (Trie.get (snd words) s) (Trie.get (snd values) s)).
    assert (Hpush : forall words values w x,
      related words values -> means w x -> related (Trie.push words w) (Trie.push values x)).
    { intros words values w x [Hcount Hall] Hx.
      split; cbn [Trie.push fst snd]; rewrite Hcount; [reflexivity|].
      intros s.
      rewrite !Trie.get_set.
      now destruct (s =? _). }
    apply (fold_left_related related); [|apply fold_left_related].
    - intros words values phrase _ Hrelated.
      apply Hpush, Hjoin; apply Hrelated.
    - rewrite Loop.range_eq.
      intros words values a Ha%in_range.
      auto.
    - split; [reflexivity|].
      intros s.
      cbn [snd].
      now rewrite !Trie.get_filled.
  Qed.

  Lemma spelling_letters s : Forall (fun a => a < k) (spelling s).
  Proof.
    apply (evaluate_spec (fun w _ => Forall (fun a => a < k) w) tt (fun _ => tt) (fun _ _ => tt));
      auto.
    intros u v _ _ Hu Hv.
    now apply Forall_app.
  Qed.

  Lemma spelled_letters : Forall (fun a => a < k) spelled.
  Proof.
    apply Forall_flat_map, Forall_forall.
    intros s _.
    apply spelling_letters.
  Qed.

  (** ** The word as it is claimed. A symbol that is not defined has no tree. *)

  Definition join_trees (x y : list phrase) : list phrase :=
    match x, y with
    | [first], [second] => [Join first second]
    | _, _ => x ++ y
    end.

  Definition claimed_word : list phrase :=
    Loop.flat_map (Trie.get (evaluate [] (fun a => [Letter a]) join_trees)) (symbols p).

  Lemma spell_claimed_word : spell claimed_word = spelled.
  Proof.
    unfold claimed_word, spelled, spell.
    rewrite Loop.flat_map_eq.
    induction (symbols p) as [|s l IH]; [reflexivity|].
    cbn [flat_map].
    rewrite flat_map_app, IH.
    f_equal.
    apply (evaluate_spec (fun w x => flat_map letters_of x = w)); try easy.
    intros u v x y <- <-.
    destruct x as [|first [|]], y as [|second [|]]; try apply flat_map_app.
    cbn.
    now rewrite !app_nil_r.
  Qed.

  (** ** Lengths. They stop at [too_long], so that the numbers stay small. *)

  Definition too_long : N := 0x8000_0000_0000_0000.
  Definition add_lengths (x y : N) : N := N.min too_long (x + y).
  Definition lengths : symbol -> N := Trie.get (evaluate 0 (fun _ => 1) add_lengths).

  Definition word_length : N := fold_left add_lengths (Loop.map lengths (symbols p)) 0.

  Lemma lengths_eq s : lengths s = N.min too_long (len (spelling s)).
  Proof.
    apply (evaluate_spec (fun w x => x = N.min too_long (len w))); try easy.
    intros u v x y -> ->.
    unfold add_lengths.
    rewrite len_app.
    lia.
  Qed.

  Lemma word_length_eq : word_length = N.min too_long (len spelled).
  Proof.
    unfold word_length, spelled.
    rewrite Loop.map_eq.
    induction (symbols p) as [|s l IH] using rev_ind; [reflexivity|].
    rewrite map_app, fold_left_app, IH, flat_map_app.
    cbn [map fold_left flat_map].
    rewrite app_nil_r, len_app, lengths_eq.
    unfold add_lengths.
    lia.
  Qed.

  (** ** The rule [shape], for a word *)

  Fixpoint join_earlier (defined : N) (l : list (symbol * symbol)) : bool :=
    match l with
    | [] => true
    | (x, y) :: rest => (x <? defined) && (y <? defined) && join_earlier (N.succ defined) rest
    end.

  Definition word_shape (n : N) : bool :=
    let count := Loop.len (phrases p) in
    (count <=? 64 + 0x400_0000 / n) && join_earlier k (phrases p) &&
    forallb (fun s => s <? k + count) (symbols p) &&
    forallb (fun x => x <? too_long) (Loop.map lengths (Loop.range (k + count))) &&
    (word_length <? too_long).

  Lemma word_shape_sound n : word_shape n = true -> len spelled = word_length.
  Proof.
    intros [_ Hshort%N.ltb_lt]%andb_prop.
    rewrite word_length_eq in *.
    lia.
  Qed.
End Phrases.

(** ** Spelling a word out, a letter at a time *)

Fixpoint first_letter (p : phrase) (later : list phrase) : letter * list phrase :=
  match p with
  | Letter a => (a, later)
  | Join first second => first_letter first (second :: later)
  end.

Definition next_letter (word : list phrase) : option (letter * list phrase) :=
  match word with
  | [] => None
  | p :: later => Some (first_letter p later)
  end.

Theorem next_letter_streams : streams next_letter.
Proof.
  intros [|p later]; [reflexivity|].
  cbn [next_letter].
  revert later.
  induction p as [a|first IH second _]; intros later; [reflexivity|].
  cbn [first_letter].
  rewrite <- IH.
  symmetry.
  apply app_assoc.
Qed.

(** ** Applying a word *)

Section Applying.
  Variables (make_array : list state -> N -> state) (M : automaton) (p : program).
  Local Notation n := (state_count M).
  Local Notation k := (letter_count M).

  (** [f] as an array. A wrong array is not used, so it only costs time. *)
  Definition tabulate (f : state -> state) : state -> state :=
    let lookup := make_array (Loop.map f (Loop.range n)) in
    if Loop.all_below n (fun q => lookup q =? f q) then lookup else f.

  Lemma tabulate_eq f q : q < n -> tabulate f q = f q.
  Proof.
    intros Hq.
    unfold tabulate.
    destruct (Loop.all_below n _) eqn:Hagrees; [|reflexivity].
    now apply N.eqb_eq, (Loop.all_below_spec _ _ Hagrees).
  Qed.

  Definition actions : symbol -> state -> state :=
    Trie.get (evaluate k p (fun q => q)
      (fun a => tabulate (fun q => next M q a)) (fun f g => tabulate (fun q => g (f q)))).

  (** With [thin], drops repeats whenever [wait] runs out. That costs more than applying a map. *)
  Fixpoint follow (thin : bool) (maps : list (state -> state)) (wait : N) (X : list state) :=
    match maps with
    | [] => X
    | f :: rest =>
        if thin && (wait =? 0) then follow thin rest 31 (distinct (Loop.map f X))
        else follow thin rest (N.pred wait) (Loop.map f X)
    end.

  Definition apply_word (thin : bool) (X : list state) : list state :=
    follow thin (Loop.map actions (symbols p)) 3 X.

  Hypothesis M_complete : complete M.

  Lemma actions_eq s q : q < n -> actions s q = run M (spelling k p s) q.
  Proof.
    revert q.
    apply (evaluate_spec k p (fun w f => is_word M w /\ forall q, q < n -> f q = run M w q)).
    - now split; [constructor|].
    - intros a Ha.
      split; [now repeat constructor|apply tabulate_eq].
    - intros u v f g [Hu Hf] [Hv Hg].
      split; [now apply Forall_app|].
      intros q Hq.
      rewrite tabulate_eq, run_app, Hf, Hg; auto using run_in_range.
  Qed.

  Definition alike (thin : bool) (X Y : list state) : Prop :=
    same_members X Y /\ (thin = false -> X = Y).

  Lemma follow_spec thin l : forall wait X Y,
    (forall q, In q Y -> q < n) -> alike thin X Y ->
    alike thin (follow thin (map actions l) wait X) (along M (flat_map (spelling k p) l) Y).
  Proof.
    induction l as [|s l IH]; intros wait X Y HY [Hsame Hequal]; cbn [map follow flat_map].
    - now rewrite along_nil.
    - rewrite along_app, Loop.map_eq.
      set (w := spelling k p s).
      replace (map (actions s) X) with (along M w X)
        by (apply map_ext_in; intros q Hq%Hsame%HY; now rewrite actions_eq).
      assert (Hrange : forall x, In x (along M w Y) -> x < n).
      { intros x (q & <- & Hq%HY)%in_map_iff.
        now apply (run_in_range M M_complete w (spelling_letters k p s)). }
      assert (Hnext : same_members (along M w X) (along M w Y)).
      { intros x.
        split; apply incl_map; intros q; apply Hsame. }
      destruct (thin && _) eqn:Hthin; apply (IH _ _ _ Hrange); split.
      + intros x.
        now rewrite in_distinct.
      + now intros ->.
      + exact Hnext.
      + now intros ->%Hequal.
  Qed.

  Lemma apply_word_spec thin A :
    alike thin (apply_word thin (elements M A)) (along M (spelled k p) (elements M A)).
  Proof.
    unfold apply_word.
    rewrite Loop.map_eq.
    apply follow_spec; [now intros q Hq%in_elements|easy].
  Qed.
End Applying.
