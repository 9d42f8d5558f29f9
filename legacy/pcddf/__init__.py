"""PCDDF, by K. W. Cargill, as listed in 1985 for the Honeywell time-sharing system at WES."""
