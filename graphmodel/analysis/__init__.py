"""What can be read off a declaration, without an instance."""
