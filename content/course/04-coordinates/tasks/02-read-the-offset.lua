return task {
  kind = "numeric",
  title = _"Work out the offset",
  text = _[[
    The readout shows machine X{ox + x} Y{oy - y} Z{oz + z}, and work X{x} Y-{y} Z{z}. What are the machine
    coordinates of work zero?
  ]],
  vary = {
    ox = range(180, 320, 20), oy = range(110, 190, 10), oz = range(-70, -60),
    x = range(25, 65, 10), y = range(10, 30, 5), z = range(10, 25, 5),
  },
  fields = function(v)
    return {
      quantity { label = "X", unit = _"mm", value = v.ox },
      quantity { label = "Y", unit = _"mm", value = v.oy },
      quantity { label = "Z", unit = _"mm", value = v.oz },
    }
  end,
  mistakes = {
    mistake {
      with = { ox = function(v) return v.ox + 2 * v.x end },
      why = _"The tool is to the right of work zero, so zero's X is smaller.",
    },
    mistake { with = { oy = function(v) return v.oy - 2 * v.y end }, why = _"Taking away a negative number adds it." },
  },
  hints = { _"How far, and which way, must each axis move for its work coordinate to read 0?" },
  explanation = _"Offset = machine − work. It is the same wherever the tool stands.",
}
