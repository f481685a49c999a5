let int (x : Uint63.t) : int = Number.of_machine x

(* A signal has three bits, so it takes one byte. *)
let get (signals : Bytes.t) (variable : Uint63.t) : Uint63.t =
  Uint63.of_int (Bytes.get_uint8 signals (int variable))

let set (signals : Bytes.t) (variable : Uint63.t) (signal : Uint63.t) : unit =
  Bytes.set_uint8 signals (int variable) (int signal)

let simulate (net : Checker.netlist) (sources : Checker.Digit.t list)
    (assumed : (Uint63.t * bool) list) (first : (Uint63.t -> Uint63.t) option) : Checker.trace =
  let signals = Bytes.make (int net.variable_total) (Char.chr (int (Checker.signal_of Unknown))) in
  let signal_at (variable : Uint63.t) : Uint63.t = get signals variable in
  let assume ((variable, _) as assumption : Uint63.t * bool) : unit =
    set signals variable (Checker.assume (signal_at variable) assumption)
  in
  List.iter assume assumed;
  let contradiction = ref None in
  (* Gives the next variable. *)
  let settle (variable : Uint63.t) (computed : Uint63.t) : Uint63.t =
    let signal = Checker.in_group first variable (Checker.narrowed computed (signal_at variable)) in
    if not (Checker.has_value signal) then contradiction := Some variable;
    set signals variable signal;
    Uint63.add variable Uint63.one
  in
  let operand (literal : Uint63.t) : Uint63.t =
    let variable = Uint63.of_int (int literal lsr 1) in
    Checker.signed (Uint63.l_and literal Uint63.one) (signal_at variable)
  in
  let rec settle_gates (variable : Uint63.t) (gates : (Uint63.t * Uint63.t) list) : unit =
    match gates with
    | [] -> ()
    | (upper, lower) :: rest ->
      settle_gates (settle variable (Checker.conjunction (operand upper) (operand lower))) rest
  in
  let settle_source (variable : Uint63.t) (digit : Checker.Digit.t) : Uint63.t =
    settle variable (Checker.signal_of digit)
  in
  settle_gates (List.fold_left settle_source Uint63.zero sources) net.gate_operands;
  { signal_at; contradiction = !contradiction }
