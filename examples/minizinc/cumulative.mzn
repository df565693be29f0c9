include "cumulative.mzn";
predicate under_test(array[int] of var int: origin, array[int] of var int: duration,
                     array[int] of var int: height, int: LIMIT) =
  cumulative(origin, duration, height, LIMIT);
