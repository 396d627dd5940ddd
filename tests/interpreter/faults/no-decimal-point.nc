(3:5 note no-decimal-point)
(DIALECT fanuc)
G00 X10 Y20
X30
M30
