(2:1 warning blocks-after-end)
S1000 M30
G00 X5
