Infeasible - objective value -478.47619048
**       0 cap                             495.22222                      -0
      1 link                           -3452.5556                      -0
      2 band                                   11              0.83333333
      3 floor                                 500                      -1
      4 tie                                     4                     0.5
      5 least                                   9              -0.4047619
      0 x                                       0                       6
      1 y                                       0                     4.5
      2 free                            493.22222                      -0
      3 u                               3.2380952                      -0
      4 v                               1.2857143                      -0
      5 fixed                                   2                       2
      6 a_rather_long_column_name      0.25396825                      -0
