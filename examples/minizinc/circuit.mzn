include "circuit.mzn";
predicate under_test(array[int] of var int: succ) =
  circuit(succ);
