(2:9 warning arc-radius-and-centre)
G02 X20 R10 I10 F500
M30
