(3:1 error cycle-needs-depth)
G00 Z5
G81 X10 R2 F100
X20
M30
