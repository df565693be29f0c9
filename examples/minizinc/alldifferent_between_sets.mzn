include "all_different.mzn";
predicate under_test(array[int] of var set of int: VARIABLES) =
  all_different(VARIABLES);
