(4:1 error lead-out-on-arc)
G41 D1 G01 X20 F100
G40
G02 X40 R10
M30
