return task {
  kind = "numeric",
  title = _"What the calipers say",
  text = _[[
    The tool table lists the cutter as Ø{d}. A plate cut with G41 should be {size} mm wide, but measures
    {size + excess} mm. What diameter belongs in the table? And if you left the table alone, how large would a Ø30
    hole come out?
  ]],
  vary = { d = pick(10, 8, 12), size = range(50, 90, 10), excess = range(0.16, 0.4, 0.04) },
  fields = function(v)
    return {
      quantity { label = _"True diameter", unit = _"mm", value = v.d - v.excess },
      quantity { label = _"The hole", unit = _"mm", value = 30 - v.excess },
    }
  end,
  mistakes = {
    mistake {
      with = { excess = function(v) return -v.excess end },
      why = _"Wood was left behind. Is the cutter larger or smaller than the control thinks?",
    },
    mistake {
      with = { excess = function(v) return v.excess / 2 end },
      why = _"That is the change on one wall, which is the change of the radius.",
    },
  },
  hints = { _"The excess is shared between two walls. Each wall's share is the error of the radius." },
}
