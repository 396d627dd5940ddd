(2:5 error conflicting-codes, 3:5 error conflicting-codes)
G00 G01 X5 F100
M03 M05
M30
