include "roots.mzn";
predicate under_test(var set of int: S, var set of int: T, array[int] of var int: VARIABLES) =
  roots(VARIABLES, S, T);
