(3:1 error program-alarm)
(DIALECT fanuc)
#3000=1 (NO TOOL)
M30
