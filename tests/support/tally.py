"""Misses and false alarms of a program's doubts, from the errors that finer runs show."""

SOUND, UNSOUND = 0.05, 0.10


def tally(outcomes):
    """A table for the manual. `outcomes` holds (error, whether doubted) for each deck."""
    classes = {
        f"under {SOUND:.0%}": [(e, doubted) for e, doubted in outcomes if e < SOUND],
        f"{SOUND:.0%} to {UNSOUND:.0%}": [(e, doubted) for e, doubted in outcomes if SOUND <= e <= UNSOUND],
        f"over {UNSOUND:.0%}": [(e, doubted) for e, doubted in outcomes if e > UNSOUND],
    }
    lines = ["| Error | Decks | Doubted |", "| --- | --- | --- |"]
    lines += [f"| {name} | {len(found)} | {sum(d for _, d in found)} |" for name, found in classes.items()]
    worst = max(error for error, doubted in outcomes if not doubted)
    return "\n".join([*lines, f"The largest error with no doubt is {worst:.0%}."]).replace("%", " %")
