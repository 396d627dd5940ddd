return task {
  kind = "choice",
  title = _"Choose the cycle",
  text = _"You need a Ø{d} hole, {depth} mm deep, in oak. The top is at Z0. Which block is right?",
  vary = { d = pick(4, 3), depth = range(30, 38, 2) },
  choices = {
    right("G83 Z-{depth} R2 Q{3 * d} F200"),
    wrong("G81 Z-{depth} R2 F200", _"How many diameters deep is this hole?"),
    wrong("G83 Z-{depth} R2 Q{depth + 2} F200", _"With that Q, the first peck goes all the way."),
    wrong("G83 Z-{depth} R-2 Q{3 * d} F200", _"The drill comes down to R at rapid, and this R is in the wood."),
  },
  hints = { _"Divide the depth by the diameter. Then check R and Q in each block." },
}
