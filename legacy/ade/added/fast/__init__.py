"""Twins of the original routines, arranged for numpy. Each file has the name of its original."""
