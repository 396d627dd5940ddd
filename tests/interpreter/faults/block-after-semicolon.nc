(2:7 warning block-after-semicolon)
G00 X5; G00 Y5
M30
