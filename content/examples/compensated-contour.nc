%
O0104 (SERVING BOARD: the drawing's own numbers, with cutter compensation)
(Change the cutter's diameter below, and the board keeps its size)
(STOCK 260x150x12@-15,-75)
(MATERIAL oak)
(TOOL T1 flat:8)
G21 G17 G40 G49 G54 G80 G90
T1 M06
M03 S14000
G00 Z5

(Hanging hole, 15 across, by a helix: counterclockwise inside, so G41)
X217.5 Y-12
G41 D1 G01 Y0 F600
Z0
G03 I-7.5 J0 Z-4.2
I-7.5 J0 Z-8.4
I-7.5 J0 Z-12.5
I-7.5 J0
G00 Z5
G40 Y12

(Outline: clockwise outside, so G41 again. A skin of 0.6 mm holds the board)
X-25 Y-10
Z0
M98 P1 L3
G00 Z20
M05
M30

O0001 (One layer)
G91 G01 Z-3.8 F300
G90 G41 D1 X0 Y-10 F1200
Y35
G02 X25 Y60 R25
G01 X125
G02 X155 Y30 R30
G03 X173 Y12 R18
G01 X194
G02 X194 Y-12 I16 J-12
G01 X173
G03 X155 Y-30 R18
G02 X125 Y-60 R30
G01 X25
G02 X0 Y-35 R25
G01 Y0
G40 X-25 Y-10
M99
%
