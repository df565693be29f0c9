% MiniZinc compares the limit with the count, so its names are mirrored.
include "count_eq.mzn";
include "count_neq.mzn";
include "count_lt.mzn";
include "count_leq.mzn";
include "count_gt.mzn";
include "count_geq.mzn";
predicate under_test(int: VALUE, array[int] of var int: VARIABLES, string: RELOP, var int: LIMIT) =
  if RELOP = "=" then count_eq(VARIABLES, VALUE, LIMIT)
  elseif RELOP = "!=" then count_neq(VARIABLES, VALUE, LIMIT)
  elseif RELOP = "<" then count_gt(VARIABLES, VALUE, LIMIT)
  elseif RELOP = "<=" then count_geq(VARIABLES, VALUE, LIMIT)
  elseif RELOP = ">" then count_lt(VARIABLES, VALUE, LIMIT)
  else count_leq(VARIABLES, VALUE, LIMIT) endif;
