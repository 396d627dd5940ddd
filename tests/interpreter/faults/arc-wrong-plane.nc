(2:9 error arc-wrong-plane)
G02 X20 K10 F500
M30
