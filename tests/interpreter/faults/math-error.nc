(3:6 error math-error)
(DIALECT linuxcnc)
G00 XSQRT[-1]
M30
