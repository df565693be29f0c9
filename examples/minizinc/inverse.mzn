include "inverse.mzn";
predicate under_test(array[int] of var int: succ, array[int] of var int: pred) =
  inverse(succ, pred);
