include "lex_greater.mzn";
predicate under_test(array[int] of var int: VECTOR1, array[int] of var int: VECTOR2) =
  lex_greater(VECTOR1, VECTOR2);
