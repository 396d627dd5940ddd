return task {
  kind = "numeric",
  title = _"Measure the tools",
  text = _[[
    Three tools touched the same plate. At the touch, machine Z read {z} with the reference tool T1, {z + longer}
    with T2, and {z - shorter} with T3. What lengths go into the table for G43?
  ]],
  vary = { z = range(-62.4, -55.4, 1), longer = range(8.3, 16.3, 2), shorter = range(5.5, 11.5, 1.5) },
  fields = function(v)
    return {
      quantity { label = "T2", unit = _"mm", value = v.longer },
      quantity { label = "T3", unit = _"mm", value = -v.shorter },
    }
  end,
  mistakes = {
    mistake {
      answer = function(v) return { -v.longer, v.shorter } end,
      why = _"A longer tool touches while the spindle is still higher.",
    },
    mistake {
      answer = function(v) return { v.z + v.longer, v.z - v.shorter } end,
      why = _"The table wants the difference from the reference tool.",
    },
  },
  hints = { _"With which tool did the spindle have to go lowest? Is that one long or short?" },
}
