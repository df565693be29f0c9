include "alldifferent_except_0.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  alldifferent_except_0(VARIABLES);
