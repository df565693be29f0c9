include "member.mzn";
predicate under_test(var int: VAR, array[int] of int: VALUES) =
  member(VALUES, VAR);
