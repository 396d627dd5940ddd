(3:1 warning m99-in-main)
G00 X5
M99
