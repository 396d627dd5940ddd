(2:1 error arc-zero-radius)
G02 X20 I0 J0 F500
M30
