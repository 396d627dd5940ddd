(2:5 warning space-in-number)
G00 X10 20
M30
