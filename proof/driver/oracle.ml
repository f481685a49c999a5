(* What one letter does. *)
type action = {
  (* For each state, two that the letter maps to it; [none] where there are fewer. *)
  first_source : Cells.t;
  second_source : Cells.t;
  (* For each union, counted from 0, the least span around its image. *)
  image_start : Cells.t;
  image_stop : Cells.t;
  excluded : Checker.span;
  (* For each final vertex, one that meets its preimage. *)
  origin : Cells.t Lazy.t;
}

let none : int = Cells.none
let int (x : Uint63.t) : int = Number.of_machine x
let machine (x : int) : Uint63.t = Uint63.of_int x
let span (start : int) (stop : int) : Checker.span = { start = machine start; stop = machine stop }

(* With no excluded state it runs backwards, so that every span covers it. *)
let excluded_span (forest : Forest.t) (first_source : Cells.t) : Checker.span =
  let start = ref forest.states in
  let stop = ref 0 in
  for q = 0 to forest.states - 1 do
    if Cells.get first_source q = none then begin
      start := Int.min !start (Cells.get forest.start q);
      stop := Int.max !stop (Cells.get forest.start q + 1)
    end
  done;
  span !start !stop

let origins (forest : Forest.t) (next : int -> int) : Cells.t =
  let origin = Cells.make forest.vertices none in
  for q = 0 to forest.states - 1 do
    Cells.set origin (Cells.get forest.root (next q)) (Cells.get forest.root q)
  done;
  origin

let action (forest : Forest.t) (next : int -> int) : action =
  let states = forest.states in
  let first_source = Cells.make states none in
  let second_source = Cells.make states none in
  for q = 0 to states - 1 do
    let target = next q in
    let is_first = Cells.get first_source target = none in
    Cells.set (if is_first then first_source else second_source) target q
  done;
  let image_start = Cells.make (forest.vertices - states) states in
  let image_stop = Cells.make (forest.vertices - states) 0 in
  let widen (union : int) (start : int) (stop : int) : unit =
    Cells.set image_start union (Int.min start (Cells.get image_start union));
    Cells.set image_stop union (Int.max stop (Cells.get image_stop union))
  in
  let join (v : int) (parent : int) : unit =
    if v < states then
      let place = Cells.get forest.start (next v) in
      widen (parent - states) place (place + 1)
    else
      let union = v - states in
      widen (parent - states) (Cells.get image_start union) (Cells.get image_stop union)
  in
  Forest.iter_merged forest join;
  let excluded = excluded_span forest first_source in
  let origin = lazy (origins forest next) in
  { first_source; second_source; image_start; image_stop; excluded; origin }

let sources (action : action) (q : int) : Uint63.t list =
  let first = Cells.get action.first_source q in
  let second = Cells.get action.second_source q in
  if first = none then []
  else if second = none then [ machine first ]
  else [ machine first; machine second ]

(* For each final vertex, its distance to a leaf. On a cycle no numbers will do, so any may. *)
let ranks (forest : Forest.t) (target_of : Cells.t) : Cells.t =
  let successor (v : int) : int = Cells.get forest.root (Cells.get target_of v) in
  let rank = Cells.make forest.vertices none in
  let rec walk (trail : int list) (v : int) : int list =
    if v = none || Cells.get rank v <> none then trail
    else begin
      Cells.set rank v 0;
      walk (v :: trail) (successor v)
    end
  in
  let settle (v : int) : unit =
    if successor v <> none then Cells.set rank v (Cells.get rank (successor v) + 1)
  in
  for v = 0 to forest.vertices - 1 do
    List.iter settle (walk [] (Cells.get forest.root v))
  done;
  rank

let ledger (added : Cells.t) (time : Cells.t) : Checker.ledger =
  { added_at = (fun i -> Cells.look_up added i); time_of = (fun v -> Cells.look_up time v) }

(* The order of the edges, and each vertex's target. The checker rejects a vertex's second edge. *)
let edges (forest : Forest.t) (history : Checker.entry list) : Checker.ledger * Cells.t =
  let added = Cells.make (List.length history) none in
  let time = Cells.make forest.vertices none in
  let target_of = Cells.make forest.vertices none in
  let add (i : int) (step : Checker.entry) : unit =
    let v = int step.entry_vertex in
    if Cells.get time v = none then begin
      Cells.set added i v;
      Cells.set time v i;
      Cells.set target_of v (int step.entry_target)
    end
  in
  List.iteri add history;
  (ledger added time, target_of)

let find_hints (table : Checker.table) (history : Checker.entry list) : Checker.hints =
  let forest = Forest.of_history (int table.state_total) history in
  let state_at = Cells.make forest.states 0 in
  for q = 0 to forest.states - 1 do
    Cells.set state_at (Cells.get forest.start q) q
  done;
  let action_of (a : int) : action =
    action forest (fun q -> int (table.move (machine q) (machine a)))
  in
  let actions = Array.init (int table.letter_total) action_of in
  let edges, target_of = edges forest history in
  let rank = ranks forest target_of in
  (* A forged cycle can ask for a vertex that does not exist. *)
  let span_of (vertex : Uint63.t) : Checker.span =
    let v = int vertex in
    if v >= forest.vertices then span 0 0
    else span (Cells.get forest.start v) (Cells.get forest.start v + Cells.get forest.size v)
  in
  let image_span (letter : Uint63.t) (vertex : Uint63.t) : Checker.span =
    let action = actions.(int letter) in
    let union = int vertex - forest.states in
    span (Cells.get action.image_start union) (Cells.get action.image_stop union)
  in
  let excluded_ends (letter : Uint63.t) : Uint63.t list =
    let hull = actions.(int letter).excluded in
    if int hull.stop = 0 then []
    else [ Cells.look_up state_at hull.start; machine (Cells.get state_at (int hull.stop - 1)) ]
  in
  {
    edges;
    merges = ledger forest.merged forest.merge_time;
    target_of = (fun v -> Cells.look_up target_of v);
    span_of;
    state_at = (fun place -> Cells.look_up state_at place);
    image_span;
    excluded_span = (fun a -> actions.(int a).excluded);
    excluded_ends;
    sources = (fun a q -> sources actions.(int a) (int q));
    owner = (fun q -> Cells.look_up forest.root q);
    origin = (fun a v -> Cells.look_up (Lazy.force actions.(int a).origin) v);
    rank = (fun v -> Cells.look_up rank v);
  }

let find_numbers (text : Checker.file) : Uint63.t -> Uint63.t =
  let values = Numerals.values text in
  fun i -> Cells.look_up values i

let make_array (items : Checker.n list) : Checker.n -> Checker.n =
  let array = Array.of_list items in
  fun i -> array.(Number.to_int i)

let find_masks (unions : (Uint63.t * Uint63.t list) list) : Uint63.t -> Uint63.t =
  let widen (length : int) ((_, states) : Uint63.t * Uint63.t list) : int =
    List.fold_left (fun length q -> Int.max length (int q + 1)) length states
  in
  let masks = Array.make (List.fold_left widen 0 unions) 0 in
  let add ((bit, states) : Uint63.t * Uint63.t list) : unit =
    List.iter (fun q -> masks.(int q) <- masks.(int q) lor (1 lsl int bit)) states
  in
  List.iter add unions;
  fun q -> machine (if int q < Array.length masks then masks.(int q) else 0)

let oracle : Checker.oracle = { find_numbers; find_hints; make_array; find_masks }
