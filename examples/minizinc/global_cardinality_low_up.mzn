include "global_cardinality_low_up.mzn";
predicate under_test(array[int] of var int: VARIABLES, array[int] of int: val,
                     array[int] of int: omin, array[int] of int: omax) =
  global_cardinality_low_up(VARIABLES, val, omin, omax);
