"""Two views of one relation, kept in step."""
