include "cost_regular.mzn";
predicate under_test(array[int] of var int: VARIABLES, int: NSTATES, int: NSYMBOLS,
                     array[int, int] of int: TRANSITIONS, int: START, set of int: ACCEPTING,
                     array[int, int] of int: COSTS, var int: COST) =
  cost_regular(VARIABLES, NSTATES, NSYMBOLS, TRANSITIONS, START, ACCEPTING, COSTS, COST);

% MiniZinc stops with an error on no variable.
predicate assumed(array[int] of var int: VARIABLES, int: NSTATES, int: NSYMBOLS,
                  array[int, int] of int: TRANSITIONS, int: START, set of int: ACCEPTING,
                  array[int, int] of int: COSTS, var int: COST) =
  length(VARIABLES) > 0;
