"""An oedometer test as a laboratory has it today, turned into a CON1D deck by name."""
