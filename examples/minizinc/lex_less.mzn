include "lex_less.mzn";
predicate under_test(array[int] of var int: VECTOR1, array[int] of var int: VECTOR2) =
  lex_less(VECTOR1, VECTOR2);
