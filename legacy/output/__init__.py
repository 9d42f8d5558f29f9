"""Results as files: safe writing, CSV and JSON, drawings, and the listing as PDF."""
