% The standard library has no circuit on one node, and the catalogue has.
include "circuit.mzn";
predicate under_test(array[int] of var int: succ) =
  circuit(succ);
predicate assumed(array[int] of var int: succ) =
  length(succ) != 1;
