include "decreasing.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  decreasing(VARIABLES);
