(2:12 error arc-radii-differ, 4:9 error arc-radii-differ)
G02 X21 Y0 I10 F500
G02 X0 Y0 I-10
G02 X30 I10
M30
