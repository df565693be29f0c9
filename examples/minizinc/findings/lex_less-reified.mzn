% Run with: minizinc --all-solutions -G std
% With MiniZinc 2.6.4, this model stops with an error: minizinc was killed by signal 6 (Aborted).

include "lex_less.mzn";
predicate under_test(array[int] of var int: VECTOR1, array[int] of var int: VECTOR2) =
  lex_less(VECTOR1, VECTOR2);

var {1, 5}: x1;
var bool: b;
constraint b <-> under_test([0, x1], [0, 0]);
