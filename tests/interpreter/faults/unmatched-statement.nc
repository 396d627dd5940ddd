(3:1 error unmatched-statement)
(DIALECT linuxcnc)
o1 endwhile
M30
