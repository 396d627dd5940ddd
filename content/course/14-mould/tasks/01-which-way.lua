return task {
  kind = "numeric",
  title = _"Which way, and how far",
  text = _[[
    A finishing pass runs at Z−{depth}. At A the part lies {high} mm above the model, and at B {low} mm below it. These
    are its extremes. The same mould is to be milled again. Find the least [sink](term:sink), and the new Z at A and B.
  ]],
  vary = { depth = range(4, 12, 2), high = pick(0.35, 0.3, 0.4, 0.45), low = pick(0.15, 0.1, 0.2, 0.25) },
  fields = function(v)
    return {
      quantity { label = _"Sink", unit = _"mm", value = v.low, within = 0.005 },
      quantity { label = _"Z at A", unit = _"mm", value = -v.depth - v.high - v.low, within = 0.005 },
      quantity { label = _"Z at B", unit = _"mm", value = -v.depth, within = 0.005 },
    }
  end,
  mistakes = {
    mistake {
      answer = function(v) return { v.high, -v.depth, -v.depth - v.high - v.low } end,
      why = _"That follows the deviation, and doubles it. The path must go against it.",
    },
    mistake {
      answer = function(v) return { v.low, -v.depth - v.high, -v.depth + v.low } end,
      why = _"The sink lowers every point of the path, these two as well.",
    },
  },
  hints = {
    _"Forget the sink at first. At which of the two places would the path rise?",
    _"Lower everything until that place just touches the old surface.",
  },
  explanation = _"Where the part was lowest, the cutter only grazes the mould. Where it was highest, it takes the whole spread.",
}
