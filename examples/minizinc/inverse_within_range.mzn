include "inverse_in_range.mzn";
predicate under_test(array[int] of var int: X, array[int] of var int: Y) =
  inverse_in_range(X, Y);
