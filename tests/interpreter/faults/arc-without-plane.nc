(3:1 error wrong-plane)
G16
G02 X20 R10 F500
M30
