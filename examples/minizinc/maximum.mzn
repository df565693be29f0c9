include "maximum.mzn";
predicate under_test(var int: MAX, array[int] of var int: VARIABLES) =
  maximum(MAX, VARIABLES);
