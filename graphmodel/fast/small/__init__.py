"""The path for small instances: each declaration becomes Python source, compiled once."""
