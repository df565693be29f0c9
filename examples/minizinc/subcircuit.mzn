% The standard library rejects an empty array, where we see the empty tour.
include "subcircuit.mzn";
predicate under_test(array[int] of var int: succ) =
  subcircuit(succ);
predicate assumed(array[int] of var int: succ) =
  length(succ) > 0;
