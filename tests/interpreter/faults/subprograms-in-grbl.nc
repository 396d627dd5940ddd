(3:1 error not-in-dialect)
(DIALECT grbl)
M98 P1
M30
O1
M99
