"""Tasks in time and items in bins, under limited resources."""
