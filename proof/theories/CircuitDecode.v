(** * Decoding a binary certificate of a circuit

    As for the other kinds, only the magic needs a lemma. *)

From Reachcert Require Export AnswerDecode Simulation.
Local Open Scope uint63_scope.

Record checkpoint_case := {
  split_variables : list int;
  target_checkpoint : N;
}.

Record checkpoint := {
  checkpoint_time : int;
  checkpoint_state : list Digit.t;
  checkpoint_cases : list checkpoint_case;
}.

Record group_run := {
  run_state : list Digit.t;
  run_inputs : list Digit.t;
}.

Record group_case := {
  (** Each is the number of a run, and a variable. *)
  run_splits : list (N * int);
  target_group : N;
  source_runs : list N;
}.

Record run_group := {
  group_runs : list group_run;
  group_cases : list group_case;
}.

Record circuit_certificate := {
  its_roles : list role;
  its_asked : list bool;
  its_vectors : list (list Digit.t);
  its_checkpoints : list checkpoint;
  its_groups : list run_group;
}.

(** "REACHCIR". *)
Definition circuit_magic : list int := [82; 69; 65; 67; 72; 67; 73; 82].

Definition role_of (d : Digit.t) : role :=
  match d with
  | Digit.Zero => Held false
  | Digit.One => Held true
  | Digit.Unknown => Free
  | Digit.Same => Driven
  end.

Section Fields.
  Variable f : file.
  Local Notation decode_list := (decode_list f).

  Definition decode_digit : decoder Digit.t := fun i =>
    let? (c, j) := u8 f i in
    if c =? 120 then Ok (Digit.Unknown, j)
    else if c =? 48 then Ok (Digit.Zero, j)
    else if c =? 49 then Ok (Digit.One, j)
    else if c =? 61 then Ok (Digit.Same, j)
    else Error (BadCertificate (UnknownDigit c) i).

  Definition decode_cube : decoder (list Digit.t) := fun i => decode_list decode_digit i.

  Definition decode_role : decoder role := fun i =>
    let? (d, j) := decode_digit i in Ok (role_of d, j).

  Definition decode_mark : decoder bool := fun i =>
    let? (d, j) := decode_digit i in
    match known d with
    | Some is_asked => Ok (is_asked, j)
    | None => Error (BadCertificate UnknownMark i)
    end.

  Definition decode_checkpoint_case : decoder checkpoint_case := fun i =>
    let? (splits, i) := decode_list (u32 f) i in
    let? (target, i) := decode_number f i in
    Ok (Build_checkpoint_case splits target, i).

  Definition decode_checkpoint : decoder checkpoint := fun i =>
    let? (time, i) := u32 f i in
    let? (state, i) := decode_cube i in
    let? (cases, i) := decode_list decode_checkpoint_case i in
    Ok (Build_checkpoint time state cases, i).

  Definition decode_run : decoder group_run := fun i =>
    let? (state, inputs, i) := both decode_cube decode_cube i in
    Ok (Build_group_run state inputs, i).

  Definition decode_group_case : decoder group_case := fun i =>
    let? (splits, i) := decode_list (both (decode_number f) (u32 f)) i in
    let? (target, i) := decode_number f i in
    let? (sources, i) := decode_numbers f i in
    Ok (Build_group_case splits target sources, i).

  Definition decode_group : decoder run_group := fun i =>
    let? (runs, i) := decode_list decode_run i in
    let? (cases, i) := decode_list decode_group_case i in
    Ok (Build_run_group runs cases, i).

  (** Checks the rule [circuit] but for the digest, and gives the place after it. *)
  Definition check_counts (net : netlist) (i : int) : outcome int :=
    let? (inputs, i) := u32 f i in
    let? (latches, i) := u32 f i in
    let? (gates, i) := u32 f i in
    let? (_digest, i) := times 32 (u8 f) i in
    require (inputs =? input_total net) && (latches =? latch_total net) &&
      (1 + inputs + latches + gates =? variable_total net) else Broken Rule.Circuit None ;;
    Ok i.

  Definition decode_circuit (net : netlist) : outcome circuit_certificate :=
    let? i := check_label f circuit_magic in
    let? i := check_counts net i in
    let? (roles, i) := decode_list decode_role i in
    let? (asked, i) := decode_list decode_mark i in
    let? (vectors, i) := decode_list decode_cube i in
    let? (checkpoints, i) := decode_list decode_checkpoint i in
    let? (groups, i) := decode_list decode_group i in
    require i =? file_size f else BadCertificate TrailingBytes i ;;
    Ok (Build_circuit_certificate roles asked vectors checkpoints groups).
End Fields.
