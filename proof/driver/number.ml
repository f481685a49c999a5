let rec positive_of_int (x : int) : Checker.positive =
  if x = 1 then XH
  else if x land 1 = 0 then XO (positive_of_int (x lsr 1))
  else XI (positive_of_int (x lsr 1))

let of_int (x : int) : Checker.n = if x = 0 then N0 else Npos (positive_of_int x)

(* [bit] is the value of the lowest digit of [rest]. *)
let rec add_digits (sum : int) (bit : int) (rest : Checker.positive) : int =
  match rest with
  | XH -> sum + bit
  | XO higher -> add_digits sum (2 * bit) higher
  | XI higher -> add_digits (sum + bit) (2 * bit) higher

let to_int (x : Checker.n) : int =
  match x with
  | N0 -> 0
  | Npos digits -> add_digits 0 1 digits

let rec to_string (x : Checker.n) : string =
  let billion = of_int 1_000_000_000 in
  if Checker.N.ltb x billion then string_of_int (to_int x)
  else
    let high = to_string (Checker.N.div x billion) in
    Printf.sprintf "%s%09d" high (to_int (Checker.N.modulo x billion))

let of_machine (x : Uint63.t) : int = snd (Uint63.to_int2 x)
