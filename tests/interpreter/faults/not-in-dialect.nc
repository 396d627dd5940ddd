(3:1 error not-in-dialect)
(DIALECT linuxcnc)
G16
M30
