return task {
  kind = "cam",
  title = _"A sign with text on an arc",
  text = _[[
    The frame is drawn already. Add the word **{word}** with the lettering button, and carve both with the V cutter.

    | Setting | Value |
    |---|---|
    | Font | DejaVuSans-Bold |
    | Height of capitals | {height} mm |
    | Middle of the base line | X110 Y{y} |
    | Arc | R{radius}, bent like a rainbow |
  ]],
  stock = board { 220, 110, 18, material = "birch" },
  tools = { vee(12, 90) },
  vary = { word = pick("ATELIER", "STANOK", "FAMILY"), radius = pick(120, 150) },
  derive = function() return { y = 52, height = 22 } end,
  part = {
    groove {
      name = _"Frame",
      path = rectangle { from = { 12, 12 }, size = { 196, 86 }, radius = 15 },
      profile = "vee",
      depth = 2,
    },
  },
  lettering = function(v) return lettering { v.word, height = v.height, at = { 110, v.y }, radius = v.radius } end,
  check = { matches_part { within = 0.2 }, no_crashes() },
  operations = function()
    return { operation { "engrave", features = { 1 }, depth_mm = 6 }, operation { "engrave", depth_mm = 6 } }
  end,
  mistakes = {
    mistake { with = { y = 53 }, finding = "gouge" },
    mistake { with = { height = 16 }, finding = "gouge" },
  },
  hints = {
    _"The picture in the lettering dialog follows your typing. Which sign of the radius makes a rainbow?",
    _"A 90° V goes half as deep as a stroke is wide. If CAM speaks of a flat floor, the depth limit is too small.",
  },
  explanation = _"The cutter rises into each corner of a letter, so the corners come out sharp, as if cut with a chisel.",
}
