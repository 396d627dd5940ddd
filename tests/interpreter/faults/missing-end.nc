(2:7 warning missing-end)
G00 X5
