% MiniZinc lets a node be its own partner.
include "symmetric_all_different.mzn";
predicate under_test(array[int] of var int: succ) =
  symmetric_all_different(succ);
predicate assumed(array[int] of var int: succ) =
  forall(i in index_set(succ))(succ[i] != i);
