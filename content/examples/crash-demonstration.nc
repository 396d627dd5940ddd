%
O0106 (CRASH DEMONSTRATION: five faults on purpose. Never run it on a real machine)
(Pick each finding to see where it happens, then try to mend it)
(STOCK 160x100x40@0,0)
(MATERIAL pine)
(TOOL T1 flat:8)
(FITTING T1 flute=20:stickout=30)
(TOOL T2 drill:6)
G21 G17 G40 G49 G54 G80 G90
T1 M06

(1. The spindle has not been started)
G00 X20 Y20 Z5
G01 Z-3 F300
M03 S12000
X140 F900
G00 Z5

(2. A plunge while G00 is still in force)
X20 Y40
Z-5
G01 X80
(3. A rapid before the cutter is out of the wood)
G00 X140
Z5

(4. Deeper than the cutter sticks out, so the collet nut hits)
X40 Y72
G01 Z-33 F200
G00 Z20

(5. A drill used as a milling cutter)
T2 M06
M03 S3000
X90 Y72
G01 Z-8 F200
X140
G00 Z20
M05
M30
%
