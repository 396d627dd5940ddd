(3:1 error not-in-dialect)
(DIALECT iso)
#1=5
G00 X#1
M30
