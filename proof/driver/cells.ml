open Bigarray

type t = (int32, int32_elt, c_layout) Array1.t

let none : int = 0xFFFF_FFFF

let make (length : int) (x : int) : t =
  let cells = Array1.create Int32 C_layout length in
  Array1.fill cells (Int32.of_int x);
  cells

let length (cells : t) : int = Array1.dim cells

let get (cells : t) (i : int) : int =
  if 0 <= i && i < length cells then Int32.to_int cells.{i} land none else none

let set (cells : t) (i : int) (x : int) : unit =
  if 0 <= i && i < length cells then cells.{i} <- Int32.of_int x

let look_up (cells : t) (i : Uint63.t) : Uint63.t = Uint63.of_int (get cells (Number.of_machine i))
