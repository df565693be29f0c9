include "table.mzn";
predicate under_test(array[int] of var int: VARIABLES, array[int, int] of int: TUPLES_OF_VALS) =
  table(VARIABLES, TUPLES_OF_VALS);
