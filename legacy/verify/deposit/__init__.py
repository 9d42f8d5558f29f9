"""The archive of a report, or of a user's collection: `writing` makes it, and `reading` reruns it."""

DEPOSIT = "deposit.json"  # under data/; it says which files each case is run from
DEPOSIT_FORMAT = 1
