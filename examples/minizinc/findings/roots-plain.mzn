% Run with: minizinc --all-solutions -G gecode
% With MiniZinc 2.6.4, this model rejects a solution.
% The constraint holds.

include "roots.mzn";
predicate under_test(var set of int: S, var set of int: T, array[int] of var int: VARIABLES) =
  roots(VARIABLES, S, T);

constraint under_test({}, {1}, [0]);
