include "minimum.mzn";
predicate under_test(var int: MIN, array[int] of var int: VARIABLES) =
  minimum(MIN, VARIABLES);
