"""GCHPIP7, by R. L. Lytton, revision of 25 May 1970, for the CDC 6600."""
