(3:7 error division-by-zero)
(DIALECT linuxcnc)
G00 X[5 / #1]
M30
