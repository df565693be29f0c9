include "nvalue.mzn";
predicate under_test(var int: NVAL, array[int] of var int: VARIABLES) =
  nvalue(NVAL, VARIABLES);
