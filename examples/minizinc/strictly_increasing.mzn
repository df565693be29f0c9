include "strictly_increasing.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  strictly_increasing(VARIABLES);
