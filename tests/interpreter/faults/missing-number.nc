(2:5 error missing-number)
G01 X Y5 F100
G02 X20 Y5 I5
M30
