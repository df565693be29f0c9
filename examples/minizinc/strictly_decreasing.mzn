include "strictly_decreasing.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  strictly_decreasing(VARIABLES);
