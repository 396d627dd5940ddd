---@param v Variant
---@return Inputs
local function screw(v)
  return {
    groove = "trapezoid",
    width = 24,
    depth = 10,
    flank = 15,
    diameter = 60,
    length = 50,
    lead = v.lead,
    starts = 1,
    cusp = 0.05,
    finisher = 0,
    cutters = "standard",
  }
end

return task {
  kind = "laboratory",
  title = _"Room for the ball",
  text = _[[
    The designer gave this groove a fillet of R{ball / 2}, for a Ø{ball} ball. The screw comes out gouged. Mend that, and
    then find a fillet with which the Ø{ball} ball is chosen again. Make it no larger than it must be.
  ]],
  laboratory = "screw",
  -- `fillet` is the least that admits the ball, as the solution and the second mistake prove.
  vary = {
    case = pick(
      { ball = 8, lead = 80, fillet = 4.4 },
      { ball = 8, lead = 60, fillet = 4.1 },
      { ball = 6, lead = 80, fillet = 3.2 }
    ),
  },
  derive = function(v) return { ball = v.case.ball, lead = v.case.lead, fillet = v.case.fillet } end,
  given = screw,
  starter = function(v) return { method = "paper", fillet = v.ball / 2 } end,
  solution = function(v) return { method = "corrected", fillet = v.fillet } end,
  check = function(v)
    return {
      result {
        _"No gouge is deeper than 0.02 mm.",
        of = "gouge_mm",
        at_most = 0.02,
        finding = "gouge",
        mend = _"Which method reckons with the helix?",
      },
      result {
        _"The finishing ball is Ø{ball} or larger.",
        of = "finisher_mm",
        at_least = v.ball,
        finding = "ball-too-small",
        mend = _"The tab “Cutters” says why the larger ball was rejected.",
      },
      rule {
        _"The fillet is less than 0.3 mm larger than this ball needs.",
        test = function(r) return r.inputs.fillet <= v.fillet + 0.2 + 1e-9 end,
        finding = "fillet-too-large",
      },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { method = "paper" }, finding = "gouge" },
      mistake { answer = { fillet = v.fillet - 0.1 }, finding = "ball-too-small" },
      mistake { answer = { fillet = v.ball }, finding = "fillet-too-large" },
    }
  end,
  hints = {
    _"On the tab “Finishing”, compare the ball with what it sweeps.",
    _"Raise the fillet a tenth at a time, and watch which ball is chosen.",
  },
  explanation = _"In the axial section a ball on a helix is an oval, wider than the ball. The fillet must hold that oval.",
}
