type t = {
  states : int;
  vertices : int;
  merged : Cells.t;
  merge_time : Cells.t;
  parent : Cells.t;
  start : Cells.t;
  size : Cells.t;
  root : Cells.t;
}

let iter_merged (forest : t) (visit : int -> int -> unit) : unit =
  for time = 0 to Cells.length forest.merged - 1 do
    let v = Cells.get forest.merged time in
    if v <> Cells.none then visit v (Cells.get forest.parent v)
  done

(* A union is numbered after its members, so going down places it before them. Until then, a
   member's start is its offset in the union. *)
let place_vertices (forest : t) : unit =
  let free_place = ref 0 in
  for v = forest.vertices - 1 downto 0 do
    let parent = Cells.get forest.parent v in
    if parent = Cells.none then begin
      Cells.set forest.start v !free_place;
      Cells.set forest.root v v;
      free_place := !free_place + Cells.get forest.size v
    end
    else begin
      Cells.set forest.start v (Cells.get forest.start parent + Cells.get forest.start v);
      Cells.set forest.root v (Cells.get forest.root parent)
    end
  done

let of_history (states : int) (history : Checker.entry list) : t =
  let count_cycle (count : int) (step : Checker.entry) : int =
    match step.entry_cycle with [] -> count | _ :: _ -> count + 1
  in
  let cycles = List.fold_left count_cycle 0 history in
  let for_vertices (x : int) : Cells.t = Cells.make (states + cycles) x in
  let merged = for_vertices Cells.none in
  let merge_time = for_vertices Cells.none in
  let parent = for_vertices Cells.none in
  let start = for_vertices 0 in
  let size = for_vertices 1 in
  let vertices = ref states in
  let time = ref 0 in
  let is_free (member : Uint63.t) : bool =
    let v = Number.of_machine member in
    let is_free = v < !vertices && Cells.get merge_time v = Cells.none in
    if is_free then Cells.set merge_time v !time;
    is_free
  in
  let take (offset : int) (member : Uint63.t) : int =
    let v = Number.of_machine member in
    Cells.set merged !time v;
    Cells.set merge_time v !time;
    Cells.set parent v !vertices;
    Cells.set start v offset;
    incr time;
    offset + Cells.get size v
  in
  let rec merge (steps : Checker.entry list) : unit =
    match steps with
    | [] -> ()
    | { entry_cycle = []; _ } :: rest -> merge rest
    | { entry_cycle; _ } :: rest ->
      if List.for_all is_free entry_cycle then begin
        Cells.set size !vertices (List.fold_left take 0 entry_cycle);
        incr vertices;
        merge rest
      end
  in
  merge history;
  let root = for_vertices 0 in
  let forest = { states; vertices = !vertices; merged; merge_time; parent; start; size; root } in
  place_vertices forest;
  forest
