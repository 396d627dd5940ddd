return task {
  kind = "choice",
  title = _"What 2½D can do",
  text = _"Tick every job that can be cut with no more than X and Y moving together.",
  choices = {
    right(_"Cutting an oval table top out of a sheet"),
    right(_"A flat-bottomed recess for a hinge"),
    wrong(_"A smooth carved relief of a leaf", _"Over a relief the depth changes all the time while X and Y move."),
    wrong(
      _"A spiral groove round a table leg",
      _"The leg has to turn as the cutter travels, which takes a rotary axis."
    ),
  },
  hints = { _"For each job, ask whether Z can stand still while the cutter works." },
  explanation = _[[
    However curved a shape is from above, it is [2½D](term:two-and-a-half-d) if it is made of flat layers.
  ]],
}
