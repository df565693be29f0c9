include "at_most.mzn";
predicate under_test(int: N, array[int] of var int: VARIABLES, int: VALUE) =
  at_most(N, VARIABLES, VALUE);
