"""Graph routines, against scipy's."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csgraph, csr_array

from glpk_adv import StateError
from glpk_adv import capi as g

from support import solved

CAPACITIES = np.random.default_rng(1).integers(-14, 9, (9, 9)).clip(0) * (1 - np.eye(9, dtype=int))


def graph_of(matrix):
    """Put each entry at offset 0 of its arc."""
    G = g.glp_create_graph(16, 16)
    g.glp_add_vertices(G, len(matrix))
    for i, j in zip(*np.nonzero(matrix), strict=True):
        g.glp_add_arc(G, i + 1, j + 1).data.set_double(0, matrix[i, j])
    return G


def arcs_from(vertex):
    arc = vertex.out
    while arc:
        yield arc
        arc = arc.t_next


def test_maximum_flow_directly_and_as_an_lp():
    expected = csgraph.maximum_flow(csr_array(CAPACITIES.astype(np.int32)), 0, 8).flow_value
    G, flow, P = graph_of(CAPACITIES), np.zeros(1), g.glp_create_prob()
    assert g.glp_maxflow_ffalg(G, 1, 9, 0, flow, 8, -1) == 0
    assert flow[0] == sum(arc.data.get_double(8) for arc in arcs_from(G.v[1])) == expected > 0
    g.glp_maxflow_lp(P, G, g.GLP_ON, 1, 9, 0)
    assert solved(g.as_problem(P)).objective_value == expected
    with pytest.raises(ValueError, match="a_x = 9; invalid offset"):
        g.glp_maxflow_ffalg(G, 1, 9, 0, flow, 9, -1)


def test_components():
    matrix = CAPACITIES * (CAPACITIES > 5)
    for routine, kind in ((g.glp_weak_comp, "weak"), (g.glp_strong_comp, "strong")):
        assert routine(graph_of(matrix), -1) == csgraph.connected_components(matrix, True, kind)[0]


def test_assignment():
    costs = np.random.default_rng(2).integers(1, 30, (5, 5))
    G, total = graph_of(np.block([[0 * costs, costs], [0 * costs, 0 * costs]])), np.zeros(1)
    assert g.glp_asnprob_okalg(g.GLP_ASN_MIN, G, -1, 0, total, -1) == 0
    assert total[0] == costs[linear_sum_assignment(costs)].sum()


def test_a_network_goes_through_a_file(tmp_path):
    g.glp_term_out(g.GLP_OFF)
    G, again = graph_of(CAPACITIES), g.glp_create_graph(8, 8)  # here they serve as costs
    G.v[1].data.set_double(0, 1)
    G.v[9].data.set_double(0, -1)
    assert g.glp_write_mincost(G, 0, -1, -1, 0, tmp_path / "network") == 0
    assert g.glp_read_mincost(again, 0, -1, -1, 0, tmp_path / "network") == 0
    assert g.glp_mincost_okalg(again, 0, -1, -1, 0, cost := np.zeros(1), -1, -1) == 0
    assert cost[0] == csgraph.shortest_path(csr_array(CAPACITIES), indices=0)[8]


def test_deleted_parts_raise():
    G = graph_of(np.array([[0, 1, 2], [0, 0, 3], [0, 0, 0]]))
    first, second, third = (G.v[i] for i in (1, 2, 3))
    to_third, to_second = arcs_from(first)
    data = to_second.data
    g.glp_del_vertices(G, 1, g.as_intArray([2]))
    assert (third.i, to_third.head, G.nv, G.na) == (2, third, 2, 1)
    g.glp_del_arc(G, to_third)
    for use in (lambda: second.i, lambda: data.get_double(0), lambda: g.glp_del_arc(G, to_third)):
        with pytest.raises(StateError, match="deleted"):
            use()
    with pytest.raises(IndexError):
        first.data.set_double(9, 0.0)
    g.glp_delete_graph(G)
    with pytest.raises(StateError):
        first.name  # noqa: B018
