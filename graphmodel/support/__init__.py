"""Files, charts and processes. Nothing here knows of constraints."""
