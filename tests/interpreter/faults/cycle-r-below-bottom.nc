(3:12 error cycle-r-below-bottom)
G00 Z5
G81 X10 Z2 R-10 F100
X20
X30
M30
