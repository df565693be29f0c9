% Run with: minizinc --all-solutions -G std
% With MiniZinc 2.6.4, this model accepts a non-solution: b is false or true.
% The constraint does not hold.

include "sliding_sum.mzn";
predicate under_test(int: LOW, int: UP, int: SEQ, array[int] of var int: VARIABLES) =
  sliding_sum(LOW, UP, SEQ, VARIABLES);

var bool: b;
constraint b <-> under_test(0, 0, 1, [1]);
