"""Calls capi's functions with bad arguments that their signatures suggest. Run it as a child.

``misuse.py each [NAME...]`` spoils one argument at a time. ``misuse.py mixed FIRST LAST`` makes
random calls on shared objects, for each seed in that range. Both need a scratch folder to run in,
and with -v name each call before they make it.
"""

import inspect
import math
import random
import sys
from collections import Counter
from contextlib import suppress

import numpy as np

import glpk_adv
from glpk_adv import capi as g

from support import state

FUNCTIONS = {
    name: function
    for name in g.__all__
    if inspect.isfunction(function := getattr(g, name)) and name != "install_as_swiglpk"
}
MODEL = "var x >= 0; var y >= 0, integer; maximize z: x + y; s.t. c: x + 2 * y <= 4; end;"
SAMPLES = {  # a valid file for each kind of reader
    "mps": lambda w, path: g.glp_write_mps(w.problem, g.GLP_MPS_FILE, None, path),
    "lp": lambda w, path: g.glp_write_lp(w.problem, None, path),
    "prob": lambda w, path: g.glp_write_prob(w.problem, 0, path),
    "sol": lambda w, path: g.glp_write_sol(w.problem, path),
    "ipt": lambda w, path: g.glp_write_ipt(w.problem, path),
    "mip": lambda w, path: g.glp_write_mip(w.problem, path),
    "graph": lambda w, path: g.glp_write_graph(w.graph, path),
    "mincost": lambda w, path: g.glp_write_mincost(w.graph, 0, -1, 0, 8, path),
    "maxflow": lambda w, path: g.glp_write_maxflow(w.graph, 1, 2, 0, path),
    "ccdata": lambda w, path: g.glp_write_ccdata(w.graph, -1, path),
    "asnprob": "p asn 4 2\nn 1\nn 2\na 1 3 5\na 2 4 1\n",
    "cnfsat": "p cnf 2 2\n1 -2 0\n2 0\n",
    "model": MODEL,
    "data": "data; end;",
}
# Where 1 would be refused before the other arguments are looked at.
GOOD_INTEGERS = {"flags": 0, "skip": 0, "fmt": 2, "type": 2, "t": 4, "j": 2, "crash": 0}
WRONG_TYPES = [None, "text", 1.5, [1, 2], object(), 1j]


class World:
    """One live object of each kind."""

    def __init__(self):
        self.problem = g.glp_create_prob()
        source = glpk_adv.Problem(
            [5, 4, 3, 1],
            [[6, 4, 1, 2], [1, 2, 5, 1], [0, 1, 2, 3]],
            row_upper=[23, 6.5, 4],
            col_upper=10,
            maximize=True,
            integrality=1,
            col_names=list("abcd"),
        )
        g.glp_copy_prob(self.problem, source, g.GLP_ON)
        g.glp_simplex(self.problem, None)
        self.graph = g.glp_create_graph(32, 32)
        g.glp_add_vertices(self.graph, 4)
        self.arcs = [g.glp_add_arc(self.graph, *ends) for ends in ((1, 3), (1, 4), (2, 4))]
        self.translator, self.preprocessor = g.glp_mpl_alloc_wksp(), g.glp_npp_alloc_wksp()
        self.tree = None

    def good(self, function, parameter):
        kind = parameter.annotation.removesuffix(" | None")
        if kind == "int":
            is_offset = parameter.name[:2] in ("v_", "a_")
            return 8 if is_offset else GOOD_INTEGERS.get(parameter.name, 1)
        if kind == "FileName":
            return f"sample.{function.rpartition('_')[2]}" if "read" in function else "output"
        if kind in ("glp_bfcp", "glp_attr"):
            struct = getattr(g, kind)()
            with suppress(glpk_adv.GlpkError):
                g.glp_get_bfcp(self.problem, struct)
            return struct
        if kind.endswith("cp"):
            getattr(g, f"glp_init_{kind[4:]}")(struct := getattr(g, kind)())
            return struct
        return {
            "float": 0.5,
            "Text": "name",
            "AnyProblem": self.problem,
            "glp_graph": self.graph,
            "glp_arc": self.arcs[0],
            "glp_tran": self.translator,
            "glp_prep": self.preprocessor,
            "glp_tree": self.tree,
            "IntBuffer": np.arange(20, dtype=np.intc),
            "DoubleBuffer": np.ones(20),
            "Counter": np.zeros(1, np.int64),
        }.get(kind, [1, 2] if kind.startswith("Iterable") else lambda *_: True)


def deleted(create, delete):
    delete(made := create())
    return made


def spoiled_structs(good):
    for field in good._fields:
        for value in (-1, 0, 2**31 - 1, math.inf, 1e-300, "\x01", "x" * 300, {}.get):
            struct = type(good)()
            struct.__setstate__(good.__getstate__())
            with suppress(glpk_adv.GlpkError):
                setattr(struct, field, value)
                yield struct


def bad_values(good):
    """Return what might come in place of a good value."""
    if isinstance(good, np.ndarray):
        frozen = good.copy()
        frozen.flags.writeable = False
        extremes = [math.nan, math.inf, 1e308, 0] if good.dtype == float else [-1, 0, 1, 2**31 - 1]
        shapes = [
            good[:0],
            good[:1].copy(),
            good[:2].copy(),
            good[::2],
            good.reshape(1, -1),
            frozen,
        ]
        dtypes = [good.astype(np.int64), good.astype(np.float32), good.astype(object)]
        arrays = [g.intArray(0), g.intArray(2), g.doubleArray(0), g.doubleArray(2)]
        return [*shapes, *dtypes, *arrays, *(np.full_like(good, x) for x in extremes)]
    if isinstance(good, int):
        return [-(2**31), -1, 0, 2, 3, 4, 5, 7, 28, 31, 32, 257, 10**6, 2**31 - 1, 2**32 + 1]
    if isinstance(good, float):
        return [math.nan, math.inf, -math.inf, -1.0, 0.0, 1e308, 10**400]
    if isinstance(good, str):
        files = ["missing/file", ".", "sample.lp", "sample.graph", "sample.cnfsat"]
        return ["", "\0", "\n", "\ud800", "%s%n", "x" * 256, "x" * 2000, "x" * 9000, *files]
    if hasattr(good, "_fields"):
        return [type(good)(), g.glp_attr(), *spoiled_structs(good)]
    return [
        g.glp_create_prob(),
        g.glp_create_graph(0, 0),
        deleted(g.glp_create_prob, g.glp_delete_prob),
        deleted(lambda: g.glp_create_graph(0, 0), g.glp_delete_graph),
        deleted(g.glp_mpl_alloc_wksp, g.glp_mpl_free_wksp),
        deleted(g.glp_npp_alloc_wksp, g.glp_npp_free_wksp),
    ]


def attempt(world, name, arguments):
    """Make one call. Only a GlpkError may come of it, and a refusal must change nothing."""
    if LOG:
        print(name, arguments, file=sys.stderr, flush=True)
    before = snapshot(world.problem)
    try:
        FUNCTIONS[name](*arguments)
        outcome = "returned"
    except glpk_adv.GlpkError as error:
        fatal = isinstance(error, glpk_adv.InternalError | MemoryError)
        outcome = "failed inside" if fatal else "refused"
    outcomes[outcome] += 1
    assert outcome != "refused" or snapshot(world.problem) == before, (name, arguments)
    g.glp_term_hook(None)
    g.glp_close_tee()
    g.glp_term_out(g.GLP_OFF)
    g.glp_mem_limit(8)


def snapshot(problem):
    with suppress(glpk_adv.StateError):
        return state(g.as_problem(problem))


def in_search(world, action, reason):
    """Run ``action`` in the first callback for that reason."""

    def callback(tree, _):
        if g.glp_ios_reason(tree) == reason and world.tree is None:
            world.tree = tree
            action()

    g.glp_init_iocp(parm := g.glp_iocp())
    parm.cb_func, parm.cb_size, world.tree = callback, 8, None
    with suppress(glpk_adv.GlpkError):
        g.glp_intopt(world.problem, parm)


def spoil_each_argument(name):
    parameters = list(inspect.signature(FUNCTIONS[name]).parameters.values())
    reasons = {"glp_ios_add_row": g.GLP_ICUTGEN, "glp_ios_branch_upon": g.GLP_IBRANCH}
    reasons |= {"glp_ios_heur_sol": g.GLP_IHEUR, "glp_ios_pool_size": g.GLP_ICUTGEN}

    def call(position, value):
        def action():
            arguments = [world.good(name, parameter) for parameter in parameters]
            arguments[position : position + 1] = [value] if arguments else []
            attempt(world, name, arguments)

        world = World()
        if name.startswith("glp_ios"):
            in_search(world, action, reasons.get(name, g.GLP_IPREPRO))
        else:
            action()
        with suppress(glpk_adv.GlpkError):  # damage may show only later
            g.glp_simplex(world.problem, None)

    if not parameters:
        call(0, None)
    for position, parameter in enumerate(parameters):
        for value in WRONG_TYPES + bad_values(World().good(name, parameter)):
            call(position, value)


def mix_calls(seed):
    rng, world = random.Random(seed), World()
    family = rng.choice(["glp_", "glp_", "_mpl_", "_npp_", "_ios_", "G"])
    names = [name for name in FUNCTIONS if "delete" not in name and "free" not in name]
    favoured = [
        name
        for name in names
        if family in name or family in inspect.signature(FUNCTIONS[name]).parameters
    ]

    def calls():
        for _ in range(30):
            name = rng.choice(rng.choice([names, favoured, favoured, ["glp_simplex"]]))
            parameters = inspect.signature(FUNCTIONS[name]).parameters.values()
            arguments = [world.good(name, parameter) for parameter in parameters]
            arguments = [
                rng.choice([0, 1, 2, 3, 4, -1, 8, 16])
                if isinstance(good, int) and rng.random() < 0.5
                else rng.choice(bad_values(good))
                if rng.random() < 0.1
                else good
                for good in arguments
            ]
            attempt(world, name, arguments)

    if family == "_ios_":
        in_search(world, calls, rng.randint(g.GLP_IROWGEN, g.GLP_IPREPRO))
    calls()


def write_samples():
    world = World()
    g.glp_interior(world.problem, None)
    g.glp_intopt(world.problem, None)
    for kind, sample in SAMPLES.items():
        if callable(sample):
            assert sample(world, f"sample.{kind}") == 0
        else:
            with open(f"sample.{kind}", "w") as file:
                file.write(sample)


outcomes = Counter()
LOG = "-v" in sys.argv

if __name__ == "__main__":
    mode, *words = [word for word in sys.argv[1:] if word != "-v"]
    g.glp_term_out(g.GLP_OFF)
    for job in words or FUNCTIONS if mode == "each" else range(*map(int, words)):
        print(job, flush=True)
        write_samples()
        (spoil_each_argument if mode == "each" else mix_calls)(job)
    print(dict(outcomes))
