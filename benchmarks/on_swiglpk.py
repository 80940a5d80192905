"""Times capi against swiglpk: scalar calls, and cobrapy's flux variability analysis."""

import json
import subprocess
import sys
import timeit

import numpy as np
import swiglpk

from glpk_adv import capi

from measuring import print_table

CALLS = ["glp_get_col_prim(P, 1)", "glp_set_obj_coef(P, 1, 1.0)"]
MODELS = {"textbook": None, "iJO1366": 300, "salmonella": 300}  # bundled; so many reactions
ANALYSIS = """
import json, sys, time
if sys.argv[1] == "capi":
    from glpk_adv import capi
    capi.install_as_swiglpk()
import cobra
cobra.Configuration().solver = "glpk"
model = cobra.io.load_model(sys.argv[2])
optimum, reactions = model.slim_optimize(), model.reactions[: json.loads(sys.argv[3])]
started = time.perf_counter()
ranges = cobra.flux_analysis.flux_variability_analysis(model, reactions, processes=1)
print(json.dumps([time.perf_counter() - started, optimum, *ranges.to_numpy().ravel()]))
"""


def nanoseconds(module, call):
    module.glp_add_cols(P := module.glp_create_prob(), 1)
    return (
        min(timeit.repeat(call, globals={**vars(module), "P": P}, number=10_000, repeat=30)) * 1e5
    )


def analysis(name, reactions):
    """Take turns, in new processes, and keep each binding's best time."""
    runs = {"capi": [], "swiglpk": []}
    for binding in list(runs) * (3 if reactions else 9):
        command = [sys.executable, "-c", ANALYSIS, binding, name, json.dumps(reactions)]
        runs[binding].append(json.loads(subprocess.check_output(command)))
    (ours, *our_numbers), (theirs, *their_numbers) = map(min, runs.values())
    return [
        name,
        ours,
        theirs,
        ours / theirs,
        np.abs(np.subtract(our_numbers, their_numbers)).max(),
    ]


def main():
    times = {call: (nanoseconds(capi, call), nanoseconds(swiglpk, call)) for call in CALLS}
    rows = [[call, ours, theirs, ours / theirs] for call, (ours, theirs) in times.items()]
    print_table("One call, ns", ["call", "capi", "swiglpk", "ratio"], rows)
    heading = ["model", "capi", "swiglpk", "ratio", "largest difference in a result"]
    print_table("Flux variability, s", heading, [analysis(*model) for model in MODELS.items()])


if __name__ == "__main__":
    main()
