(3:1 error arc-smaller-than-cutter)
G41 D1 G01 X20 F100
G03 X22 Y2 J2
G01 Y20
G40 Y40
M30
