(2:5 warning short-dwell)
G04 P2
M30
