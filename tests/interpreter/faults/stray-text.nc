(2:1 error stray-text)
Shelf for the kitchen
G00 X5
M30
