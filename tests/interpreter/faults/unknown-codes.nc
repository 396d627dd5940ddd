(2:1 error unknown-g-code, 3:1 error unknown-m-code)
G123 X5 P2
M999
M30
