%
O0103 (PEG SOLITAIRE: 33 holes by cycles, and four countersunk screw holes)
(STOCK 170x170x24@-85,-85)
(MATERIAL beech)
(TOOL T1 drill:8)
(TOOL T2 drill:4)
(TOOL T3 vee:12:90)
G21 G17 G40 G49 G54 G80 G90

(Peg holes. Under G91, R counts from the start, Z from R, and L repeats the step)
T1 M06
G43 H1 G00 Z20
M03 S3000
X-36 Y-54
G91 G99 G81 X18 Z-14 R-18 L3 F300
Y18
X-18 L2
X-36 Y18
X18 L6
Y18
X-18 L6
Y18
X18 L6
X-36 Y18
X-18 L2
Y18
X18 L2
G90 G80
G00 Z20

(Screw holes are over five diameters deep, so the drill pecks)
T2 M06
G43 H2 Z20
M03 S5000
G99 G83 X45 Y45 Z-26.5 R2 Q10 F250
X-45
Y-45
X45
G80
G00 Z20

(Countersinks, with 300 ms at the bottom for a clean cone)
T3 M06
G43 H3 Z20
M03 S9000
G99 G82 X45 Y-45 Z-4.5 R2 P300 F200
Y45
X-45
Y-45
G80

(A ring round the field)
G00 X-76 Y0
G01 Z-2 F300
G02 I76 J0 F1200
G00 Z20
M05
M30
%
