"""How a program declares the structure of its deck."""


class Form:
    """The sections of a deck, in order."""
