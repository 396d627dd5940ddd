(2:8 error unclosed-comment)
G00 X5 (the start
M30
