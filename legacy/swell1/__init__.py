"""SWELL1, by R. L. Lytton, revision of 4 December 1968, for the CDC 6600."""
