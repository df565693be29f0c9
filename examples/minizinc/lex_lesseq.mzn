include "lex_lesseq.mzn";
predicate under_test(array[int] of var int: VECTOR1, array[int] of var int: VECTOR2) =
  lex_lesseq(VECTOR1, VECTOR2);
