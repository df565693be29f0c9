include "sort.mzn";
predicate under_test(array[int] of var int: VARIABLES1, array[int] of var int: VARIABLES2) =
  sort(VARIABLES1, VARIABLES2);
