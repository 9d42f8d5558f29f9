"""What soildeck adds to the papers' methods: doubts, refinements, plots, tables and the deck by name."""
