"""Collections compared by the values that they hold, in any order."""
