"""CONVERT, by S. N. Gavlick, as compiled on 12 September 1983: an older data file to form EL-548 (12-82)."""
