include "global_cardinality.mzn";
predicate under_test(array[int] of var int: VARIABLES, array[int] of int: val,
                     array[int] of var int: noccurrence) =
  global_cardinality(VARIABLES, val, noccurrence);
