"""The old machines: card reader, FORMAT output, line printer and CDC arithmetic. Knows no soil."""
