include "exactly.mzn";
predicate under_test(int: N, array[int] of var int: VARIABLES, int: VALUE) =
  exactly(N, VARIABLES, VALUE);
