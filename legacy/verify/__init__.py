"""Goldens, comparison and reports. Knows no program's insides."""
