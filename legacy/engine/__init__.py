"""What a program declares, and what it is handed while it runs."""
