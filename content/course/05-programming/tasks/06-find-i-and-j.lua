return task {
  kind = "numeric",
  title = _"Find I, J and R",
  text = _[[
    An arc starts at X{cx + 3 * k} Y{cy - 4 * k}, and its centre is at X{cx} Y{cy}. What are its I and J, and its
    radius?
  ]],
  vary = { cx = range(40, 80, 5), cy = range(50, 90, 5), k = range(3, 9) },
  fields = function(v)
    return {
      quantity { label = "I", unit = _"mm", value = -3 * v.k },
      quantity { label = "J", unit = _"mm", value = 4 * v.k },
      quantity { label = _"Radius", unit = _"mm", value = 5 * v.k },
    }
  end,
  mistakes = {
    mistake {
      answer = function(v) return { v.cx, v.cy, 5 * v.k } end,
      why = _"That is where the centre is. I and J say how to get there from the start.",
    },
    mistake {
      answer = function(v) return { 3 * v.k, -4 * v.k, 5 * v.k } end,
      why = _"Go from the start to the centre, not the other way.",
    },
  },
  hints = {
    _"Stand at the start. Is the centre to the left or the right, nearer or farther?",
    _"I, J and the radius are the sides of a right triangle.",
  },
}
