% MiniZinc orders the columns, so each vector becomes one.
include "lex_chain_lesseq.mzn";
predicate under_test(array[int, int] of var int: VECTORS) =
  let { set of int: R = index_set_1of2(VECTORS); set of int: C = index_set_2of2(VECTORS) } in
  lex_chain_lesseq(array2d(C, R, [VECTORS[r, c] | c in C, r in R]));
