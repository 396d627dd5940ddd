%
O0103 (PEG SOLITAIRE: 33 holes by cycles, and four countersunk screw holes)
(STOCK 160x160x24@-80,-80)
(MATERIAL beech)
(TOOL T1 drill:8)
(TOOL T2 drill:4)
(TOOL T3 vee:12:90)
G21 G17 G40 G49 G54 G80 G90

(Peg holes. Under G91, L repeats the step along a row)
T1 M06
G43 H1 G00 Z20
M03 S3000
G99 G81 X-18 Y-54 Z-12 R2 F300
G91 X18 L2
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
G99 G83 X48 Y48 Z-26.5 R2 Q10 F250
X-48
Y-48
X48
G80
G00 Z20

(Countersinks, with 300 ms at the bottom for a clean cone)
T3 M06
G43 H3 Z20
M03 S9000
G99 G82 X48 Y-48 Z-4.5 R2 P300 F200
Y48
X-48
Y-48
G80

(A ring round the field)
G00 X-73 Y0
G01 Z-2 F300
G02 I73 J0 F1200
G00 Z20
M05
M30
%
