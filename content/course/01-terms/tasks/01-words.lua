return task {
  kind = "choice",
  title = _"Which word sets the feed?",
  text = _"One word of this block says how fast the cutter moves through the wood. Which?",
  vary = { x = range(60, 140, 10), feed = range(500, 900, 50), rpm = range(12000, 18000, 1000) },
  listing = "N40 G01 X{x} F{feed} S{rpm} M03",
  choices = {
    right("F{feed}"),
    wrong("S{rpm}", _"That is how fast the cutter turns, not how fast it travels."),
    wrong("G01", _"That asks for a straight cut, but gives no speed."),
    wrong("X{x}", _"That is where the move ends."),
  },
  hints = { _"The address is often the first letter of what it sets." },
  explanation = _"F is the [feed](term:feed) in mm/min, and S is the [spindle speed](term:spindle-speed) in rpm.",
}
