(2:1 warning machine-m-code)
M10
M30
