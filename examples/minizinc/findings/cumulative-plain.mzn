% Run with: minizinc --all-solutions -G gecode
% With MiniZinc 2.6.4, this model rejects a solution.
% The constraint holds.

include "cumulative.mzn";
predicate under_test(array[int] of var int: origin, array[int] of var int: duration,
                     array[int] of var int: height, int: LIMIT) =
  cumulative(origin, duration, height, LIMIT);

constraint under_test([0], [0], [1], 0);
