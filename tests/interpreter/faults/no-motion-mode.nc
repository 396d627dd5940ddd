(6:1 error no-motion-mode)
(DIALECT linuxcnc)
G00 Z5
G81 Z-1 R1 F100
G80
Z10
X5
M30
