(2:8 error bad-character)
G00 X5 фреза
M30
