"""PCDDF, by K. W. Cargill, as listed in 1985 for the time-sharing system at WES."""
