(4:1 error cycle-needs-peck)
(DIALECT linuxcnc)
G00 Z5
G83 X10 Z-9 R2 F100
X20
M30
