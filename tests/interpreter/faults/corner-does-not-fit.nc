(2:1 error corner-does-not-fit)
G01 X10 ,R20 F100
Y10
M30
