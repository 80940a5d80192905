Model status
Optimal

# Primal solution values
Feasible
Objective 53.9184704184704
# Columns -7 sparse
x 4.8181818181818 0
y 3 1
free 0.5454545454545 2
u 3.6190476190476 3
v 0.1428571428571 4
fixed 2 5
a_rather_long_column_name -0.8730158730159 6
