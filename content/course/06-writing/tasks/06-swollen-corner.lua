return task {
  kind = "fault",
  title = _"A corner that will not fit",
  text = _[[
    This program trims two edges of a seat and rounds the corner between them. It runs with no error, and the
    straight edges are right. But the corner does not match its template. Find out why.
  ]],
  stock = board { 162, 122, 6, material = "plywood" },
  tools = { flat(6) },
  vary = { corner = range(50, 80, 5) },
  derive = function(v) return { radius = v.corner + 3 } end,
  part = function(v) return { outline { polygon { { 0, 0 }, { 160, 0 }, { 160, 120, fillet = v.corner }, { 0, 120 } } } } end,
  starter = mistake { with = { radius = function(v) return v.corner end }, finding = "leftover" },
  solution = [[
    N10 G21 G17 G40 G49 G54 G80 G90
    N20 M03 S14000
    N30 G00 X-10 Y123 Z5
    N40 Z-7
    N50 G01 X{160 - corner} F700
    N60 G02 X163 Y{120 - corner} R{radius}
    N70 G01 Y-10
    N80 G00 Z20
    N90 M30
  ]],
  mistakes = {
    mistake { with = { radius = function(v) return v.corner + 6 end }, finding = "gouge" },
    mistake { with = { radius = function(v) return v.corner - 3 end }, finding = "leftover" },
  },
  hints = {
    _"Which numbers in the program allow for the cutter, and which were copied straight from the drawing?",
    _"Find the corner's centre. How far from it are the two ends of the arc?",
  },
  explanation = _[[
    The arc's ends were shifted but its radius was not, so the control found another centre. On the
    [offset path](term:offset-path) it is {corner} + 3 = {radius}.
  ]],
}
