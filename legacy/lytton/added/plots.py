"""How both programs' plots name a time step."""

from ..problem import Tables


def step_labels(problem: Tables, steps: list[int]) -> tuple[str, list[str]]:
    """A legend's title, and a label for each step.

    Step 2 is the first at which Table 9 can act. If it does, time counts from there, as in the report.
    """
    if 2 in problem.table9:
        return "Time since the change\nof conditions at step 2", [
            f"step {K}, {problem.days(K - 1)}" for K in steps
        ]
    return "Time since the start", [problem.when(K) for K in steps]
