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
