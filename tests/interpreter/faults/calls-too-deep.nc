(5:1 error calls-too-deep)
M98 P1
M30
O1
M98 P1
M99
