return task {
  kind = "laboratory",
  title = _"How many segments",
  text = _[[
    The pattern is a dome: a quarter of a circle of R{radius}. Divide it so that the
    [chord error](term:chord-error) is at most {tolerance} mm, with no more segments than that takes. Work n out, and then try it.
  ]],
  laboratory = "drive",
  vary = { radius = pick(200, 150, 250), tolerance = pick(0.1, 0.05) },
  derive = function(v) return { least = math.ceil(math.pi / 4 / math.acos(1 - v.tolerance / v.radius)) } end,
  given = function(v)
    return { contour = "own", table = ("X;Z;R\n0;%d\n%d;0;%d"):format(v.radius, v.radius, v.radius) }
  end,
  starter = { segments = 6 },
  solution = function(v) return { segments = v.least } end,
  check = function(v)
    return {
      result { _"The chord error is at most {tolerance} mm.", of = "chord_error_mm", at_most = v.tolerance },
      rule {
        _"At most one segment is spare.",
        test = function(run) return run.inputs.segments <= v.least + 1 end,
        finding = "too-many-segments",
      },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { segments = v.least // 2 }, finding = "result-too-high" },
      mistake { answer = { segments = 4 * v.least }, finding = "too-many-segments" },
    }
  end,
  hints = {
    _"Turn the formula for h round, to find the longest segment.",
    _"How long is a quarter of the circle, and how many such segments does it hold?",
  },
  explanation = _"The tracking error is now the greater part of the deviation, so more segments would gain little.",
}
