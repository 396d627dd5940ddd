(3:12 error arc-radius-too-small)
(DIALECT linuxcnc)
G02 X10.01 R5 F500
M30
