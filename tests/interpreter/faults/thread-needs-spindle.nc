(2:1 error thread-needs-spindle)
G33 Z-10 K1
M30
