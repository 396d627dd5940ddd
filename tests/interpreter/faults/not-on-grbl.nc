(4:1 warning not-on-grbl)
(DIALECT grbl)
G00 Z5
G81 Z-1 R1 F100
M30
