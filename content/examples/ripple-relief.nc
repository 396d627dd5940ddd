%
(RIPPLES: a relief worked out by two loops. Change the numbers and see)
(DIALECT linuxcnc)
(STOCK 120x120x18@-60,-60)
(MATERIAL beech)
(TOOL T1 ball:6)
#<radius> = 52     (of the carved disc)
#<wave> = 17       (from crest to crest)
#<depth> = 5       (of the deepest trough)
#<petals> = 7
#<sway> = 2        (how far the petals bend the rings)
#<stepover> = 0.8  (between rings)

G21 G17 G40 G49 G54 G80 G90
T1 M06
M03 S18000
G00 X0 Y0 Z5
G01 Z-1 F300
F2400

(The cutter spirals outwards, one turn for each round of the outer loop)
#<ring> = 0
o1 while [#<ring> LT #<radius>]
  #<angle> = 0
  o2 while [#<angle> LT 360]
    #<r> = [#<ring> + #<stepover> * #<angle> / 360]
    #<out> = [#<r> / #<radius>]
    #<phase> = [360 * [#<r> + #<sway> * #<out> * COS[#<petals> * #<angle>]] / #<wave>]
    #<z> = [-1 - [#<depth> - 1] * [1 - 0.4 * #<out>] * [1 - COS[#<phase>]] / 2]
    G01 X[#<r> * COS[#<angle>]] Y[#<r> * SIN[#<angle>]] Z#<z>
    #<angle> = [#<angle> + 2]
  o2 endwhile
  #<ring> = [#<ring> + #<stepover>]
o1 endwhile

G00 Z20
M05
M30
%
