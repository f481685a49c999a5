let too_large : int = 0x7FFF_FFFF

(* Gives [visit] the index, the start, the end and the value of each numeral. *)
let iter (size : int) (byte_at : Uint63.t -> Uint63.t) (visit : int -> int -> int -> int -> unit)
  : unit =
  let byte (i : int) : int =
    if i < size then Number.of_machine (byte_at (Uint63.of_int i)) else Char.code '\n'
  in
  let is_digit (c : int) : bool = Char.code '0' <= c && c <= Char.code '9' in
  let rec between (index : int) (i : int) : unit =
    if i < size then
      let c = byte i in
      if is_digit c then numeral index i (i + 1) (c - Char.code '0')
      else if c = Char.code '#' then comment index i
      else between index (i + 1)
  and comment (index : int) (i : int) : unit =
    let c = byte i in
    if c = Char.code '\n' || c = Char.code '\r' then between index i else comment index (i + 1)
  and numeral (index : int) (start : int) (i : int) (x : int) : unit =
    let c = byte i in
    if is_digit c then numeral index start (i + 1) (Int.min too_large (10 * x + c - Char.code '0'))
    else begin
      visit index start i x;
      between (index + 1) i
    end
  in
  between 0 0

(* The array doubles as numerals arrive, so its size follows the text and not the header. *)
let values (text : Checker.file) : Cells.t =
  let cells = ref (Cells.make 1024 0) in
  let add (index : int) (_start : int) (_stop : int) (x : int) : unit =
    if index = Cells.length !cells then begin
      let larger = Cells.make (2 * index) 0 in
      for i = 0 to index - 1 do
        Cells.set larger i (Cells.get !cells i)
      done;
      cells := larger
    end;
    Cells.set !cells index x
  in
  iter (Number.of_machine text.file_size) text.byte_at add;
  !cells

let nth (text : string) (wanted : int) : string =
  let found = ref "" in
  let rec keep (start : int) (stop : int) : unit =
    if text.[start] = '0' && start + 1 < stop then keep (start + 1) stop
    else found := String.sub text start (stop - start)
  in
  let byte_at (i : Uint63.t) : Uint63.t = Uint63.of_int (Char.code text.[Number.of_machine i]) in
  iter (String.length text) byte_at (fun index start stop _ ->
      if index = wanted then keep start stop);
  !found
