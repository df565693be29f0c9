include "at_least.mzn";
predicate under_test(int: N, array[int] of var int: VARIABLES, int: VALUE) =
  at_least(N, VARIABLES, VALUE);
