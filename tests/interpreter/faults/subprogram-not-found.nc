(2:5 error subprogram-not-found)
M98 P77
M30
