* Written by glpk_adv, format 1
NAME
OBJSENSE
    MAX
ROWS
 N  obj
 L  cap
 L  link
 G  band
 G  floor
 E  tie
 G  least
COLUMNS
    x         obj       5
    x         cap       3
    x         link      1
    x         floor     1
    y         obj       4
    y         cap       1
    y         floor     1
    y         tie       1
    free      obj       -1
    free      cap       1
    free      link      -7
    free      floor     1
    u         obj       2
    u         band      3
    u         floor     1
    u         tie       1
    v         obj       -3
    v         band      1
    v         floor     1
    v         least     7
    fixed     obj       1
    fixed     cap       1
    fixed     floor     1
    a_rather_long_column_name  obj       0.5
    a_rather_long_column_name  floor     1
    a_rather_long_column_name  tie       3
RHS
    RHS       obj       -10
    RHS       cap       20
    RHS       link      1
    RHS       band      2
    RHS       floor     -50
    RHS       tie       4
    RHS       least     1
RANGES
    RANGE     band      9
    RANGE     least     8
BOUNDS
 UP BOUND     y         3
 FR BOUND     free
 FX BOUND     fixed     2
 MI BOUND     a_rather_long_column_name
 UP BOUND     a_rather_long_column_name  5
ENDATA
