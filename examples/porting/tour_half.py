"""tour.c, half ported: the functions that are named as arguments run in Python, the others in C.

The C half is tour.so, in the working folder: tour.c, built with capi.compiler_flags().
"""

import ctypes
import sys

import tour_capi

from glpk_adv import capi


def run(function, P):
    if function in sys.argv[1:]:
        getattr(tour_capi, function)(P)
    else:
        with capi.lend(P) as address:
            ctypes.CDLL("./tour.so")[function](ctypes.c_void_p(address))


capi.glp_term_out(capi.GLP_OFF)
P = capi.glp_create_prob()
run("build", P)
run("solve_and_report", P)
capi.glp_delete_prob(P)
