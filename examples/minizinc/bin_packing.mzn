include "bin_packing.mzn";
predicate under_test(int: CAPACITY, array[int] of var int: bin, array[int] of int: weight) =
  bin_packing(CAPACITY, bin, weight);
