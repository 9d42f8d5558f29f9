"""What soildeck adds to the original: checks of TAPE1, the plotter, tables and the deck by name."""
