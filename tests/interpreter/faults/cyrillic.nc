(2:5 warning cyrillic-letter)
G01 Х10 У20 F100
M30
