"""Twins of FDIFEQ's time step, for numpy and for numba. Both give the bits of the original."""
