"""Values read in order: changes, runs, windows and peaks."""
