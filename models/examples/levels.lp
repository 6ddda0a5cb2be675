Minimize
 height: + H
Subject To
 width0_0: + 4 y0_0 - 4 x0_0_1 >= 0
 stack: + H - 5 y0_0 - 3 y1_0 - 2 y2_0 >= 0
 size0: + y2_0 = 1
 size1: + x0_0_1 + y1_0 = 1
 size2: + y0_0 = 1
Bounds
 0 <= H <= 9
 0 <= y0_0 <= 1
 0 <= x0_0_1 <= 1
 0 <= y1_0 <= 1
 0 <= y2_0 <= 1
Generals
 H y0_0 x0_0_1 y1_0 y2_0
End
