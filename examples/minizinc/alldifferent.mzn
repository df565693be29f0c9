include "all_different.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  all_different(VARIABLES);
