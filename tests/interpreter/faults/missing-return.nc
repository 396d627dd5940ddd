(5:1 error missing-return)
M98 P1
M30
O1
G00 X5
