return task {
  kind = "click",
  title = _"What holds the cutter?",
  text = _[[
    Click the part that you loosen with a spanner to change the cutter. Zoom in with the wheel: it is small.
  ]],
  answer = "collet",
  mistakes = {
    mistake { answer = "spindle", why = _"That is the spindle's body. Look lower." },
    mistake { answer = "cutter", why = _"That is the cutter itself. What grips it?" },
    mistake { answer = "clamp", why = _"A clamp holds the blank." },
  },
  hints = { _"Follow the cutter upwards from its tip." },
  explanation = _[[
    The nut squeezes the [collet](term:collet) round the shank. It is much wider than the cutter, and hits the
    wood if you go deeper than the [stick-out](term:stick-out).
  ]],
}
