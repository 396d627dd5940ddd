(3:6 error block-not-found)
(DIALECT fanuc)
GOTO 50
M30
