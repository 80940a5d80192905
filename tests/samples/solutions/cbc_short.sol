Optimal - objective value 53.91847042
      0 x                               4.8181818           6.6613381e-16
      1 y                                       3               2.2878788
      2 free                           0.54545455                       0
      3 u                               3.6190476           3.0531133e-16
      4 v                              0.14285714           4.4408921e-16
      5 fixed                                   2             -0.54545455
      6 a_rather_long_column_name     -0.87301587                       0
