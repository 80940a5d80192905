c Problem:    
c Rows:       6
c Columns:    7
c Non-zeros:  19
c Status:     INFEASIBLE (FINAL)
c Objective:  -3.253968254 (MAXimum)
c
s bas 6 7 n i -3.25396825396827
i 1 u 20 -1
i 2 b -126 0
i 3 u 11 0.611111111111111
i 4 b 24.7777777777778 0
i 5 s 4 0.166666666666667
i 6 u 9 -0.515873015873016
j 1 l 0 8
j 2 l 0 4.83333333333333
j 3 b 18 0
j 4 b 3.23809523809524 0
j 5 b 1.28571428571429 0
j 6 s 2 2
j 7 b 0.253968253968254 0
e o f
