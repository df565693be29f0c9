include "disjunctive.mzn";
predicate under_test(array[int] of var int: origin, array[int] of var int: duration) =
  disjunctive(origin, duration);
