* Written by glpk_adv, format 1
NAME
OBJSENSE
    MAX
ROWS
 N  obj
 L  wood
 G  mix
 E  balance
 G  watched
 G  idle
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    c0        obj       3
    c0        wood      1
    c0        mix       2
    c0        watched   1
    MARKER    'MARKER'                 'INTEND'
    c1        obj       -2
    c1        wood      1
    c1        balance   1
    c2        obj       0.1
    c2        mix       1
    c2        balance   -1
    c3        wood      1
    c3        watched   1
    MARKER    'MARKER'                 'INTORG'
    c4        obj       1
    c4        balance   1
    MARKER    'MARKER'                 'INTEND'
    c5        obj       0
RHS
    RHS       obj       -7.25
    RHS       wood      10
    RHS       mix       1
    RHS       balance   4
    RHS       watched   -1e+30
    RHS       idle      -1
RANGES
    RANGE     mix       7.5
BOUNDS
 PL BOUND     c0
 FR BOUND     c1
 MI BOUND     c2
 UP BOUND     c2        -0.5
 FX BOUND     c3        2
 LO BOUND     c4        -1
 UP BOUND     c4        6
ENDATA
