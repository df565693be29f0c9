"""The planner and its kernels: the reference's verdicts, without the n² arcs."""
