"""The text of a scanned printout against a listing: `reading`, `placing`, `cells`, `verdict`, `report`."""
