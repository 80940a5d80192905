Model status
Optimal

# Primal solution values
Feasible
Objective 1710.44776119403
# Columns 4
bread 16.865671641791
croissants 17.0149253731343
cakes 7.3134328358209
biscuits 0
# Rows 4
flour_kg 300
butter_kg 90
oven_hours 40
staff_hours 72.8358208955224

# Dual solution values
Feasible
# Columns 4
bread 0
croissants 0
cakes 0
biscuits -6.6417910447761
# Rows 4
flour_kg 1.3432835820896
butter_kg 7.1641791044776
oven_hours 16.5671641791045
staff_hours 0

# Basis
HiGHS_basis_file v2
Valid
# Columns 4
bread 1
croissants 1
cakes 1
biscuits 0
# Rows 4
flour_kg 2
butter_kg 2
oven_hours 2
staff_hours 1
