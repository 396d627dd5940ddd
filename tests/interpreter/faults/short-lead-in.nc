(2:1 error short-lead-in)
G41 D1 G01 X2 F100
X30
G40 X50
M30
