(3:1 error compensation-active)
G41 D1 G01 X20 F100
T2 M06
G01 X40
M30
