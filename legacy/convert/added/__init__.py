"""What soildeck adds to the original: checks of the old file."""
