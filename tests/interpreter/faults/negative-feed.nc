(2:8 error bad-value)
G01 X5 F-100
X10
M30
