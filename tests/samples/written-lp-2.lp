\ Written by glpk_adv, format 2
Minimize
 obj: + 2 Constant + 3 y - 10 Constant1
Subject To
 r0: + 1 Constant + 1 y >= 1
 \ upper side of the row above
 upper0: + 1 Constant + 1 y <= 4
Bounds
 Constant1 = 1
End
