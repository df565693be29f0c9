"""A value looked up in a table, or a member of a list."""
