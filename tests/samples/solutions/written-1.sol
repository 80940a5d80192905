# Written by glpk_adv, format 1
# Status = optimal
# Objective value = 53.91847041847042
x 4.818181818181818
y 3
free 0.5454545454545454
u 3.619047619047619
v 0.14285714285714285
fixed 2
a_rather_long_column_name -0.8730158730158735
