include "increasing.mzn";
predicate under_test(array[int] of var int: VARIABLES) =
  increasing(VARIABLES);
