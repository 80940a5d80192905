Model status
Optimal

# Primal solution values
Feasible
Objective 53.9184704184704
# Columns 7
x 4.8181818181818
y 3
free 0.5454545454545
u 3.6190476190476
v 0.1428571428571
fixed 2
a_rather_long_column_name -0.8730158730159
# Rows 6
cap 20
link 1
band 11
floor 13.2525252525253
tie 4
least 1

# Dual solution values
Feasible
# Columns 7
x 0
y 2.2878787878788
free 0
u 0
v 0
fixed -0.5454545454545
a_rather_long_column_name 0
# Rows 6
cap 1.5454545454545
link 0.3636363636364
band 0.6111111111111
floor 0
tie 0.1666666666667
least -0.515873015873

# Basis
HiGHS_basis_file v2
Valid
# Columns 7
x 1
y 2
free 1
u 1
v 1
fixed 2
a_rather_long_column_name 1
# Rows 6
cap 2
link 2
band 2
floor 1
tie 2
least 0
