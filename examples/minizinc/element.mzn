include "element.mzn";
predicate under_test(var int: INDEX, array[int] of var int: TABLE, var int: VALUE) =
  element(INDEX, TABLE, VALUE);
