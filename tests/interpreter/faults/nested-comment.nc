(3:8 error nested-comment)
(DIALECT linuxcnc)
G00 X5 (a (b))
M30
