(** * Reading the bytes of a file

    A place in a file is an offset. The proofs see it as the list of the bytes from there on, which
    the checker never builds. *)

From Reachcert Require Export Machine Refusal.
From Reachcert Require Loop.
Local Open Scope uint63_scope.

Section Bytes.
  Variable f : file.
  Local Notation size := (file_size f).

  Definition bytes_from (i : int) : list byte := skipn (N.to_nat (value i)) (contents f).

  Lemma bytes_from_cons i :
    value i < value size -> bytes_from i = value (byte_at f i) :: bytes_from (i + 1).
  Proof.
    intros Hi.
    unfold bytes_from.
    replace (N.to_nat (value (i + 1))) with (S (N.to_nat (value i))) by lia.
    apply skipn_nth.
    unfold contents.
    rewrite value_eq, nth_error_map, nth_error_range by exact Hi.
    cbn [option_map].
    now rewrite of_N_value, value_eq.
  Qed.

  Lemma bytes_from_end i : value size <= value i -> bytes_from i = [].
  Proof.
    intros Hi.
    apply skipn_all2.
    unfold contents, range.
    rewrite !map_length, seq_length, value_eq.
    lia.
  Qed.

  (** ** Text *)

  (** Adds up the longest token at [i] whose bytes pass the test, and gives the place after it. *)
  Definition take_while {A} (test : int -> bool) (add : A -> int -> A) (x : A) (i : int) :=
    fold_while (fun _ j => test (byte_at f j)) (fun y j => add y (byte_at f j)) i size x.

  Lemma take_while_spec {A} test meaning add (x : A) i :
    (forall c, meaning (value c) = test c) ->
    exists token after,
      take_while test add x i = (after, fold_left add token x) /\
      bytes_from i = map value token ++ bytes_from after /\
      longest meaning (map value token) (bytes_from after).
  Proof.
    intros Hmeaning.
    pose (taken j y := exists token,
      y = fold_left add token x /\ bytes_from i = map value token ++ bytes_from j /\
      forallb meaning (map value token) = true).
    unfold take_while.
    generalize (fold_while_spec taken
      (fun _ j => test (byte_at f j)) (fun y j => add y (byte_at f j)) i size x).
    destruct (fold_while _ _ _ _ _) as [after y].
    intros ((token & -> & Hbytes & Hpassed) & Hfailed & _).
    - now exists [].
    - intros j z Hj Htest (token & -> & Hbytes & Hpassed).
      exists (token ++ [byte_at f j]).
      rewrite fold_left_app, map_app, forallb_app, <- app_assoc, Hbytes, Hpassed.
      cbn [map forallb].
      now rewrite Hmeaning, Htest, (bytes_from_cons j Hj).
    - exists token, after.
      repeat split; try assumption.
      destruct (N.lt_ge_cases (value after) (value size)) as [Hwithin|Hend].
      + rewrite (bytes_from_cons _ Hwithin).
        intros c [= <-].
        rewrite Hmeaning.
        auto.
      + now rewrite (bytes_from_end _ Hend).
  Qed.

  (** The place after [token], if that stands at [i]. *)
  Fixpoint strip (token : list int) (i : int) : option int :=
    match token with
    | [] => Some i
    | c :: token => if (i <? size) && (byte_at f i =? c) then strip token (i + 1) else None
    end.

  Lemma strip_spec token after : forall i,
    strip token i = Some after -> bytes_from i = map value token ++ bytes_from after.
  Proof.
    induction token as [|c token IH]; intros i; [now intros [= ->]|].
    cbn [strip map app].
    destruct (_ && _) eqn:Hbyte; [intros <-%IH|discriminate].
    apply andb_prop in Hbyte as [Hi <-%eqb_same].
    apply bytes_from_cons.
    lia.
  Qed.

  Fixpoint strip_any (tokens : list (list int)) (i : int) : option int :=
    match tokens with
    | [] => None
    | token :: others =>
        match strip token i with
        | Some after => Some after
        | None => strip_any others i
        end
    end.

  Lemma strip_any_spec tokens i after :
    strip_any tokens i = Some after ->
    exists token, In token (map (map value) tokens) /\ bytes_from i = token ++ bytes_from after.
  Proof.
    induction tokens as [|token others IH]; [discriminate|].
    cbn [strip_any map In].
    destruct (strip token i) as [j|] eqn:Hstrip.
    - intros [= ->].
      eauto using strip_spec.
    - intros (other & Hother & Hbytes)%IH.
      eauto.
  Qed.

  (** ** Binary fields. These need no lemmas, since the rules are checked on what comes out. *)

  (** A decoder takes a place, and gives a value and the place after it. *)
  Definition decoder (A : Type) : Type := int -> outcome (A * int).

  Definition u8 : decoder int := fun i =>
    require i <? size else BadCertificate CutShort i ;;
    Ok (byte_at f i, i + 1).

  Definition u32 : decoder int := fun i =>
    require i + 4 <=? size else BadCertificate CutShort i ;;
    let byte := byte_at f in
    Ok (byte i + 256 * (byte (i + 1) + 256 * (byte (i + 2) + 256 * byte (i + 3))), i + 4).

  (** The decoder of an item is told the item's position in the list. *)
  Definition numbered {A} (count : int) (item : int -> decoder A) : decoder (list A) := fun i =>
    let goes_on (so_far : outcome (list A * int)) _ := if so_far then true else false in
    let one_more (so_far : outcome (list A * int)) position :=
      let? (items, j) := so_far in
      let? (x, j) := item position j in
      Ok (x :: items, j) in
    let? (items, j) := snd (fold_while goes_on one_more 0 count (Ok ([], i))) in
    Ok (rev' items, j).

  Definition times {A} (count : int) (item : decoder A) : decoder (list A) :=
    numbered count (fun _ i => item i).

  (** A count of 64 bits, and its items. Time and memory follow the items that arrive. *)
  Definition counted {A} (limit : int) (item : decoder A) : decoder (list A) := fun i =>
    let? (low, j) := u32 i in
    let? (high, j) := u32 j in
    let count := low + 0x1_0000_0000 * high in
    require (high <? 0x8000_0000) && (count <=? limit)
      else BadCertificate (CountTooLarge (to_N low + 0x1_0000_0000 * to_N high) (to_N limit)) i ;;
    if count =? 0 then Ok ([], j) else times count item j.

  Definition flag : decoder bool := fun i =>
    let? (tag, j) := u8 i in
    require tag <=? 1 else BadCertificate (UnknownTag tag) i ;;
    Ok (tag =? 1, j).

  Definition optional {A} (field : decoder A) : decoder (option A) := fun i =>
    let? (present, j) := flag i in
    if present then let? (x, j) := field j in Ok (Some x, j) else Ok (None, j).

  Definition both {A B} (first : decoder A) (second : decoder B) : decoder (A * B) := fun i =>
    let? (x, j) := first i in
    let? (y, j) := second j in
    Ok (x, y, j).
End Bytes.
