(2:5 error unsupported-axis)
G00 B90
B180
M30
