include "all_equal.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  all_equal(VARIABLES);
