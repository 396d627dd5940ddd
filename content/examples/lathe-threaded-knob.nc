%
O0201 (KNOB, FOR A LATHE: face, rough, finish, drill, groove, thread, part off)
(DIALECT fanuc)
(STOCK turned:40x90@1)
(MATERIAL beech)
(TOOL T1 turning:0.8:angle=35:flute=16)
(TOOL T2 drill:8)
(TOOL T3 parting:3)
(TOOL T4 threading:0.5)
(X is a diameter, and F is in mm for each turn)
G21 G18 G40 G54 G99
G50 S2500

(Face, past the centre so that no pip is left)
T0101
G96 S150 M03
G00 X44. Z0.
G01 X-1. F0.15
G00 Z2.
X42.

(Rough in passes of 1.5 mm, then finish with nose compensation)
G71 U1.5 R0.5
G71 P10 Q20 U0.6 W0.1 F0.3
N10 G00 X12.
G01 X20. Z-2. F0.12
Z-20.
X26.
G03 X38. Z-26. R6.
N20 G01 X42.
G00 G42 X12. Z2.
G01 X20. Z-2. F0.12
Z-20.
X26.
G03 X38. Z-26. R6.
G01 Z-30.

(A hollow for the fingers)
G02 X38. Z-46. R14.
G01 Z-55.
X44.
G00 G40 X80. Z40.

(Drill on the axis)
T0202
G97 S1200 M03
G00 X0. Z2.
G01 Z-14. F0.1
G00 Z2.
X80. Z40.

(A groove for the thread to end in; the blade's tip is its left corner)
T0303
G97 S900 M03
G00 X42. Z-20.
X28.
G01 X16.4 F0.08
G00 X42.
X80. Z40.

(Thread M20 x 2.5)
T0404
G97 S400 M03
G00 X24. Z5.
G76 P010060 Q100 R0.05
G76 X16.93 Z-17.5 P1535 Q400 F2.5
G00 X80. Z40.

(Part off)
T0303
G97 S900 M03
G00 X42. Z-53.
G01 X-0.4 F0.08
G00 X44.
X80. Z40.
M30
%
