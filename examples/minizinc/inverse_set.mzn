include "inverse_set.mzn";
predicate under_test(array[int] of var set of int: X_set, array[int] of var set of int: Y_set) =
  inverse_set(X_set, Y_set);
