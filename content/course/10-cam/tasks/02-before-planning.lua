return task {
  kind = "numeric",
  title = _"What will CAM make of it?",
  text = _[[
    A pocket is drawn {length} × 40 mm with sharp corners, and is {depth} mm deep. The cutter is flat, Ø{d}. One pass
    may go 3 mm down at most, and the stepover is 40%.
  ]],
  vary = { length = range(70, 100, 10), depth = pick(7, 8, 10, 11), d = pick(10, 8, 6) },
  fields = {
    quantity { label = _"Radius left in the corners", unit = _"mm", value = function(v) return v.d / 2 end, within = 0.01 },
    quantity { label = _"Depth passes", value = function(v) return math.ceil(v.depth / 3) end, within = 0 },
    quantity { label = _"Distance between rings", unit = _"mm", value = function(v) return 0.4 * v.d end, within = 0.01 },
    quantity {
      label = _"Long side of the last ring",
      unit = _"mm",
      value = function(v) return v.length - v.d end,
      within = 0.01,
    },
  },
  mistakes = {
    mistake {
      answer = function(v) return { v.d / 2, v.depth // 3, 0.4 * v.d, v.length - v.d } end,
      why = _"A last shallow layer needs a pass too.",
    },
    mistake {
      answer = function(v) return { v.d / 2, math.ceil(v.depth / 3), 0.4 * v.d, v.length - v.d / 2 } end,
      why = _"The cutter's axis keeps one radius away from the wall at both ends.",
    },
  },
  hints = { _"The stepover is a share of the diameter.", _"The last ring is the path of the cutter's axis along the wall." },
}
