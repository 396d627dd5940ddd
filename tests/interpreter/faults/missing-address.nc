(2:1 error missing-address)
10 G00 X5
M30
