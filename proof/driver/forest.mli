(** Untrusted: the merges of a history, and a row of states in which each vertex is an interval. *)

type t = {
  states : int;
  vertices : int;
  merged : Cells.t;  (** The vertices in the order in which they are merged. *)
  merge_time : Cells.t;  (** Its inverse. *)
  parent : Cells.t;  (** For each vertex, the union that it is merged into, or [Cells.none]. *)
  start : Cells.t;  (** For each vertex, its first place in the row. *)
  size : Cells.t;
  root : Cells.t;  (** For each vertex, the final one that holds it. *)
}

(** Takes any history. It stops before the first cycle that lists a missing, merged or repeated
    vertex, which the checker rejects. *)
val of_history : int -> Checker.entry list -> t

(** Visits each merged vertex with its parent, and the members of a union before that union. *)
val iter_merged : t -> (int -> int -> unit) -> unit
