"""What SWELL1 and GCHPIP7 have exactly in common. Their subroutines differ, and are their own."""
