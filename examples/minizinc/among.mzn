include "among.mzn";
predicate under_test(var int: NVAR, array[int] of var int: VARIABLES, array[int] of int: VALUES) =
  among(NVAR, VARIABLES, array2set(VALUES));
