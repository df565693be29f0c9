include "regular.mzn";
predicate under_test(array[int] of var int: VARIABLES, int: NSTATES, int: NSYMBOLS,
                     array[int, int] of int: TRANSITIONS, int: START, set of int: ACCEPTING) =
  regular(VARIABLES, NSTATES, NSYMBOLS, TRANSITIONS, START, ACCEPTING);
