include "lex_greatereq.mzn";
predicate under_test(array[int] of var int: VECTOR1, array[int] of var int: VECTOR2) =
  lex_greatereq(VECTOR1, VECTOR2);
