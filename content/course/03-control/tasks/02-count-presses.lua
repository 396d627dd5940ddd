return task {
  kind = "numeric",
  title = _"Plan the presses",
  text = _[[
    X reads {start}, and you need {start + 10 * tens + ones + tenths / 10}. Using only X+, with steps of 10, 1 and
    0.1 mm, how many presses of each get you there soonest?
  ]],
  vary = { start = range(112.5, 148.5, 4), tens = range(2, 4), ones = range(2, 4), tenths = range(6, 9) },
  fields = function(v)
    return {
      quantity { label = _"Steps of 10 mm", value = v.tens },
      quantity { label = _"Steps of 1 mm", value = v.ones },
      quantity { label = _"Steps of 0.1 mm", value = v.tenths },
    }
  end,
  mistakes = {
    mistake {
      with = { ones = function(v) return v.ones + 1 end },
      why = _"That overshoots. Did you borrow when you subtracted the tenths?",
    },
    mistake {
      with = { tens = function(v) return math.floor((v.start + 10 * v.tens + v.ones + v.tenths / 10) / 10) end },
      why = _"Steps count from where the axis is, not from zero.",
    },
  },
  hints = { _"Find the distance first, then use the largest step that does not overshoot." },
}
