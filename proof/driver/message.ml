let sprintf : ('a, unit, string) format -> 'a = Printf.sprintf
let number : Checker.n -> string = Number.to_string
let machine : Uint63.t -> string = Uint63.to_string
let shape : string = "`plain` is `K N` (letters first), then N·K targets from 0, state by state"

let line (text : string) (place : Uint63.t) : int =
  let before = String.sub text 0 (Number.of_machine place) in
  let count (line_end : char) : int =
    String.fold_left (fun count c -> if c = line_end then count + 1 else count) 0 before
  in
  1 + Int.max (count '\n') (count '\r')

let starts_with (prefixes : string list) (file : string) : bool =
  List.exists (fun prefix -> String.starts_with ~prefix file) prefixes

let magics : string list = [ "REACHCRT"; "REACHANS"; "REACHCIR" ]

let table_fault (text : string) (fault : Checker.table_fault) : string =
  match fault with
  | NotANumber _ when starts_with magics text ->
    "line 1: a certificate, not an automaton; the table comes first"
  | NotANumber _ when starts_with [ "aig "; "aag " ] text ->
    "line 1: a circuit, not a table; pass `--circuit`"
  | NotANumber _ when starts_with [ "\xFF\xFE"; "\xFE\xFF" ] text ->
    "line 1: the text is UTF-16; `reachcert convert --to plain` rewrites it"
  | NotANumber place ->
    let byte = text.[Number.of_machine place] in
    sprintf "line %d: %C is not part of a number; %s" (line text place) byte shape
  | NumberTooLong place -> sprintf "line %d: a number is too long" (line text place)
  | NoHeader -> sprintf "the file ends before its header does; %s" shape
  | EmptyHeader -> sprintf "the header gives no letters or no states; %s" shape
  | WrongTargetCount found ->
    sprintf "the header gives %s letters and %s states, but %s targets follow; %s"
      (Numerals.nth text 0) (Numerals.nth text 1) (machine found) shape
  | NoSuchTarget index ->
    let index = Number.of_machine index in
    let letters = int_of_string (Numerals.nth text 0) in
    let source, letter = ((index - 2) / letters, (index - 2) mod letters) in
    sprintf "state %d on letter %d goes to %s, but there are only %s states, numbered from 0"
      source letter (Numerals.nth text index) (Numerals.nth text 1)

let circuit_fault (file : string) (place : Uint63.t) (fault : Checker.circuit_fault) : string =
  let cause =
    match fault with
    | NotBinaryAiger when starts_with magics file ->
      "a certificate, not a circuit; the circuit comes first"
    | NotBinaryAiger when starts_with [ "aag " ] file ->
      "the circuit is in ASCII AIGER; `reachcert export` writes it in binary"
    | NotBinaryAiger -> "not binary AIGER: it does not start with `aig` and a space"
    | ExpectedNumber -> "expected a number"
    | ExpectedLineEnd -> "expected the end of the line"
    | NumberTooLarge -> "a number is over the limit of 2^31 - 2"
    | TooFewCounts -> "the header has not the five counts M I L O A"
    | WrongVariableCount -> "in the header, M is not I + L + A"
    | HasJustice ->
      "justice properties are not supported; `reachcert export` writes the circuit without them"
    | NoSuchLiteral -> "a literal is beyond the header's last variable"
    | WrongInitialValue -> "an initial value is not 0, 1 or the latch's own literal"
    | GateCutShort -> "a gate is cut off by the end of the file"
    | DistanceTooLong -> "a gate has a number of more than five bytes"
    | NoSuchOperand -> "a gate depends on itself, or has an operand below 0"
    | ExpectedSymbol -> "expected a symbol or `c` after all that the header counts"
  in
  sprintf "byte %s: %s" (machine place) cause

let certificate_fault (file : string) (place : Uint63.t) (fault : Checker.certificate_fault)
  : string =
  let is_verdict = starts_with [ "REACHCRT" ] file in
  let cause =
    match fault with
    | WrongMagic when is_verdict ->
      "a certificate of a verdict; leave out `--answer` and `--circuit`"
    | WrongMagic when starts_with [ "REACHANS" ] file ->
      "a certificate of an answer; pass `--answer` and the table"
    | WrongMagic when starts_with [ "REACHCIR" ] file ->
      "a certificate of a circuit's initialization; pass `--circuit` and the AIGER file"
    | WrongMagic ->
      "not a binary certificate: it does not start with `REACHCRT`, `REACHANS` or `REACHCIR`"
    | CutShort -> "the certificate is cut short"
    | UnknownVersion version ->
      sprintf "format version %s is unknown; this program reads version 1" (machine version)
    | UnknownVerdict code -> sprintf "the verdict is %s, not 0 or 1" (machine code)
    | UnknownGoal code -> sprintf "the goal is %s, not 0, 1, 2 or 3" (machine code)
    | UnknownTag tag -> sprintf "a tag or a bool is %s, not 0 or 1" (machine tag)
    | UnknownDigit code ->
      sprintf "%C is none of the digits 0, 1, x and =" (Char.chr (Number.of_machine code))
    | UnknownMark -> "the question marks a latch with neither 0 nor 1"
    | CountTooLarge (count, size) when not is_verdict ->
      sprintf "a list of %s items, but the file has only %s bytes" (number count) (number size)
    | CountTooLarge (count, limit) ->
      sprintf "a list of %s items, but this automaton allows %s" (number count) (number limit)
    | TotalTooLarge (total, limit) ->
      sprintf "a list whose items have %s entries in all, but this automaton allows %s"
        (number total) (number limit)
    | TrailingBytes -> "trailing bytes after the certificate"
  in
  sprintf "byte %s: %s" (machine place) cause

let rule_name (rule : Checker.Rule.t) : string =
  match rule with
  | Automaton -> "automaton"
  | Range -> "range"
  | Leaf -> "leaf"
  | Cycle -> "cycle"
  | Excluded -> "excluded"
  | Duplicated -> "duplicated"
  | Image -> "image"
  | Acyclic -> "acyclic"
  | Complements -> "complements"
  | Closure -> "closure"
  | Verdict -> "verdict"
  | Question -> "question"
  | Shape -> "shape"
  | Avoid -> "avoid"
  | End -> "end"
  | Region -> "region"
  | Start -> "start"
  | Goal -> "goal"
  | Step -> "step"
  | Apart -> "apart"
  | Depth -> "depth"
  | Circuit -> "circuit"
  | Inputs -> "inputs"
  | Span -> "span"
  | Advance -> "advance"
  | Cases -> "cases"
  | Differ -> "differ"
  | Stay -> "stay"

let broken_rule (rule : Checker.Rule.t) (step : Uint63.t option) : string =
  match step with
  | Some index -> sprintf "step %s breaks the rule `%s`" (machine index) (rule_name rule)
  | None -> sprintf "it breaks the rule `%s`" (rule_name rule)

let part_name (part : Checker.Part.t) : string =
  match part with
  | Vector -> "vector"
  | Checkpoint -> "checkpoint"
  | Group -> "group"
  | Run -> "run"

let broken_in (rule : Checker.Rule.t) (path : (Checker.Part.t * Checker.n) list) : string =
  let parts = List.rev_map (fun (part, index) -> part_name part ^ " " ^ number index) path in
  sprintf "%s breaks the rule `%s`" (String.concat " of " parts) (rule_name rule)
