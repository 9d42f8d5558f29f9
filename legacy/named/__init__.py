"""Decks by name: TOML and plain dictionaries, to and from cards. Knows no program."""
