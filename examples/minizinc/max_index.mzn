% MiniZinc takes the first of equal values, and the catalogue any.
include "arg_max.mzn";
predicate under_test(var int: MAX_INDEX, array[int] of var int: VARIABLES_var) =
  maximum_arg(VARIABLES_var, MAX_INDEX);
predicate assumed(var int: MAX_INDEX, array[int] of var int: VARIABLES_var) =
  forall(i, j in index_set(VARIABLES_var) where i < j)(VARIABLES_var[i] != VARIABLES_var[j]);
