local cyrillic_o = "\u{41E}"

return task {
  kind = "fault",
  title = _"It only looks right",
  text = _[[
    This program was copied out of a printed book. It reads well to a person, but a real control would stop at
    three places. Clear every finding, even the mildest.
  ]],
  stock = board { 110, 60, 16, material = "birch" },
  tools = { flat(6) },
  vary = { x = range(80, 95, 5) },
  part = function(v) return { groove { from = { 15, 30 }, to = { v.x + 0.5, 30 }, width = 6, depth = 3 } } end,
  check = { matches_part(), no_crashes(), no_warnings("cyrillic-letter") },
  starter = mistake {
    replace = { "O0012", cyrillic_o .. "0012", ".5", ",5", "M30", "M3O" },
    finding = "decimal-comma",
  },
  solution = [[
    %
    O0012
    N10 G21 G17 G90
    N20 M03 S12000
    N30 G00 X15 Y30 Z5
    N40 G01 Z-3 F300
    N50 X{x}.5 F800
    N60 G00 Z5
    N70 M30
    %
  ]],
  mistakes = {
    mistake { replace = { "O0012", cyrillic_o .. "0012" }, finding = "cyrillic-letter" },
    mistake { replace = { "M30", "M3O" }, finding = "letter-o-for-zero" },
    mistake { replace = { ".5", "" }, finding = "leftover" },
  },
  hints = {
    _"Read the findings under the 3D view. Clicking one takes you to its place.",
    _"If a character looks right but is refused, delete it and type it afresh on the Latin layout.",
  },
  explanation = _[[
    A Cyrillic О in the program's number, a comma for a point, and a letter for a zero. The trainer reads a
    Cyrillic letter as its Latin twin, but a real control will not.
  ]],
}
