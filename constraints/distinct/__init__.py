"""Values that all differ, or are all equal."""
