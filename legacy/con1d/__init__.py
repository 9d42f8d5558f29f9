"""CON1D, by S. N. Gavlick, as compiled on 7 September 1983 for a CDC Cyber 170."""
