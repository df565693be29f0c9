% Run with: minizinc --all-solutions -G std
% With MiniZinc 2.6.4, this model contradicts the plain form: there it fails, here b is false or true.
% The outcome differs from that of: constraint under_test([0]);

% MiniZinc lets a node be its own partner.
include "symmetric_all_different.mzn";
predicate under_test(array[int] of var int: succ) =
  symmetric_all_different(succ);
predicate assumed(array[int] of var int: succ) =
  forall(i in index_set(succ))(succ[i] != i);

var bool: b;
constraint b -> under_test([0]);
