"""tour.c on the numpy interface."""

from glpk_adv import Problem, VarStatus

lp = Problem(
    [21, 47, 52, 13],
    [[3, 11, 9, 4], [2.5, 3, 7, 1.5], [0.7, 0, 1.3, 0]],
    row_upper=[310, 175, 60],
    maximize=True,
    row_names=["wood", "labour", "paint"],
    col_names=["chair", "table", "desk", "shelf"],
)
lp.solve()
print(f"profit {lp.objective_value:.17g}")

basis, name = lp.basis, {None: "-", **dict(enumerate(lp.names))}
for k, status in enumerate(basis.statuses):
    if status == VarStatus.BASIC:
        row = basis.eval_tab_row(k)
        for j, entry in zip(*row, strict=True):
            print(f"d {name[k]} / d {name[j]} = {entry:.17g}")
        pivot = basis.dual_rtest(row, +1)
        print(f"if {name[k]} leaves, {name[pivot and pivot.variable]} enters")
        ends = basis.analyze_coef(k)
    else:
        pivot = basis.prim_rtest(basis.eval_tab_col(k), +1 if status == VarStatus.AT_LOWER else -1)
        print(f"if {name[k]} enters, {name[pivot and pivot.variable]} leaves")
        ends = basis.analyze_bound(k)
    print(f"range {ends.min:.17g} ({name[ends.min_var]}) to {ends.max:.17g} ({name[ends.max_var]})")
