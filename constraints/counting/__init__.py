"""How often values occur, and how many are in use."""
