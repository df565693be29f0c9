include "diffn_nonstrict_k.mzn";
predicate under_test(array[int, int] of var int: ori, array[int, int] of var int: siz) =
  diffn_nonstrict_k(ori, siz);
