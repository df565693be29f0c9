"""Testing every definition and claim of a constraint against its graphs."""
