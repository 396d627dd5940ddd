return task {
  kind = "numeric",
  title = _"Deep enough",
  text = _[[
    A Ø{d} drill with a 118° point must go right through a {thickness} mm board, with 1 mm to spare. Z0 is the
    top. The cycle is G83 with R2 and Q{3 * d}. Find the point's length, the Z to program, and how many times the
    drill feeds in.
  ]],
  vary = { d = pick(5, 4, 6), thickness = pick(35, 38, 40) },
  derive = function(v) return { point = v.d / 2 / math.tan(math.rad(59)) } end,
  fields = function(v)
    local depth = v.thickness + v.point + 1
    return {
      quantity { label = _"The point", unit = _"mm", value = v.point, within = 0.05 },
      quantity { label = "Z", unit = _"mm", value = -depth, within = 0.05 },
      quantity { label = _"Pecks", value = math.ceil((depth + 2) / (3 * v.d)) },
    }
  end,
  mistakes = {
    mistake { with = { point = 0 }, why = _"The whole cone has to come out below." },
    mistake {
      with = { point = function(v) return 2 * v.point end },
      why = _"The cone's triangle stands on the radius, not on the diameter.",
    },
  },
  hints = { _"The feed begins at R, above the wood. A last, shorter peck counts too." },
}
