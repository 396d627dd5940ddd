(2:9 error unused-word)
G01 X20 R10 F500
M30
