include "knapsack.mzn";
predicate under_test(array[int] of int: ITEMS_weight, array[int] of int: ITEMS_profit,
                     array[int] of var int: ITEMS_var, var int: WEIGHT, var int: PROFIT) =
  knapsack(ITEMS_weight, ITEMS_profit, ITEMS_var, WEIGHT, PROFIT);

% MiniZinc stops with an error on no item.
predicate assumed(array[int] of int: ITEMS_weight, array[int] of int: ITEMS_profit,
                  array[int] of var int: ITEMS_var, var int: WEIGHT, var int: PROFIT) =
  length(ITEMS_var) > 0;
