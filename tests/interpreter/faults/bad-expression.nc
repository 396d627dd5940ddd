(3:11 error bad-expression)
(DIALECT linuxcnc)
G00 X[1 + ]
M30
