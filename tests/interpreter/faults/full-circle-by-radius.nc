(3:9 error full-circle-by-radius)
G00 X25
G03 X25 R25 F500
G03 X35 Y10 R10
M30
