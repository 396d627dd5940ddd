(2:5 error decimal-comma)
G01 X10,5 F100
G02 X20.5 I5
M30
