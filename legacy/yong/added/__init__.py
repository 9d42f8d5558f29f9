"""What soildeck adds to the original: doubts, refinements, plots, tables and the deck by name."""
