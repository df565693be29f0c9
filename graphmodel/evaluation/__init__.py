"""The reference evaluator, on networkx: literal, short, and the judge of all the others."""
