(2:8 error repeated-word)
G00 X5 X6
M30
