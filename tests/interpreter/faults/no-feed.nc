(3:1 error no-feed)
G00 Z5
G01 Z-1
X10
Y10
M30
