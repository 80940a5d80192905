\ Written by glpk_adv, format 1
Maximize
 obj: + 3 c0 - 2 c1 + 0.1 c2 + 0 c3 + 1 c4 + 0 c5 + 7.25
Subject To
 wood: + 1 c0 + 1 c1 + 1 c3 <= 10
 mix: + 2 c0 + 1 c2 >= 1
 \ upper side of the row above
 upper1: + 2 c0 + 1 c2 <= 8.5
 balance: + 1 c1 - 1 c2 + 1 c4 = 4
 watched: + 1 c0 + 1 c3 >= -1e+30
 idle: + 0 c0 >= -1
Bounds
 c1 free
 -inf <= c2 <= -0.5
 c3 = 2
 -1 <= c4 <= 6
Generals
 c0 c4
End
