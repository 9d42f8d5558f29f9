"""The deck that a listing echoes, for any program. In order: fields, pages, deck, rerun, verdict."""
