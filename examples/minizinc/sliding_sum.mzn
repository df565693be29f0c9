include "sliding_sum.mzn";
predicate under_test(int: LOW, int: UP, int: SEQ, array[int] of var int: VARIABLES) =
  sliding_sum(LOW, UP, SEQ, VARIABLES);
