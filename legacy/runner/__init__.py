"""From what the user gave to a finished job: finding the program, reading its deck, one run, and many."""
