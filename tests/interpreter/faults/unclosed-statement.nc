(3:1 error unclosed-statement)
(DIALECT linuxcnc)
o1 while [1]
G00 X5
M30
