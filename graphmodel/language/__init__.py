"""What can be declared. Everything here is immutable data that other packages read."""
