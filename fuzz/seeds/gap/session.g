gap> a := Automaton("det", 3, "xy", [[1,,2], # c
> [0, 3,\
 1]], [1], []);;
gap> Semigroup([Transformation([1..3]), Transformation([2,1]), IdentityTransformation]);
