"""The WES ADE heave code, by L. D. Johnson and C. S. Desai, listed in July 1974 on a GE-600."""
