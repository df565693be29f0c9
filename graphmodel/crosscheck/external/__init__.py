"""Testing what others wrote: propagators, decompositions, MiniZinc predicates and programs."""
