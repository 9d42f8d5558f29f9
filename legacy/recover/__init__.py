"""The deck that a listing echoes: `fields` and `pages` read it, `deck` writes it, and `rerun` tries it."""
