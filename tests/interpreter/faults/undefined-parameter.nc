(3:6 error undefined-parameter)
(DIALECT linuxcnc)
#1 = #<depth>
G00 X[5 / #1]
G00 Z#<depth>
M30
