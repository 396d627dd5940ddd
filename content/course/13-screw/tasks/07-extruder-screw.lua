---@return Inputs
local function given()
  return {
    groove = "flight",
    width = 18,
    depth = 7,
    flank = 25,
    fillet = 3,
    diameter = 50,
    length = 75,
    rough_feed = 800,
    feed = 1200,
    rough_cusp = 3,
    cutters = "standard",
  }
end

---@param v Variant
---@return Inputs
local function answer(v)
  local order = v.order
  local lead = order.pitch * order.starts
  return { lead = lead, starts = order.starts, hand = order.hand.word, method = "corrected", cusp = order.cusp }
end

return task {
  kind = "laboratory",
  title = _"An extruder's screw",
  text = _[[
    An order has come for a {hand.name} screw with this groove. Its [pitch](term:pitch) is {pitch} mm, and the number of
    starts is {starts}. It may be gouged by 0.02 mm at most, and its cusps may be {cusp} mm high. Set the laboratory up
    for it, and spend no more of the machine's time than that needs.
  ]],
  laboratory = "screw",
  vary = {
    order = pick(
      { pitch = 22, starts = 2, cusp = 0.05, hand = { name = _"left-hand", word = "left" } },
      { pitch = 24, starts = 3, cusp = 0.08, hand = { name = _"right-hand", word = "right" } }
    ),
  },
  derive = function(v)
    local inputs = given()
    for key, value in pairs(answer(v)) do
      inputs[key] = value
    end
    local minutes = round(experiment("screw", inputs).time_min * 1.1, 0.1)
    return { pitch = v.order.pitch, starts = v.order.starts, cusp = v.order.cusp, hand = v.order.hand, minutes = minutes }
  end,
  given = given,
  starter = { lead = 30, starts = 1, method = "paper", cusp = 0.2 },
  solution = answer,
  check = function(v)
    return {
      rule {
        _"The pitch, the starts and the hand are as ordered.",
        test = function(r)
          return near(r.pitch_mm, v.pitch) and r.inputs.starts == v.starts and r.inputs.hand == v.hand.word
        end,
        finding = "wrong-lead",
        mend = _"The lead is the pitch times the number of starts.",
      },
      result { _"No gouge is deeper than 0.02 mm.", of = "gouge_mm", at_most = 0.02, finding = "gouge" },
      result { _"The cusps are no higher than ordered.", of = "cusp_mm", at_most = v.cusp + 0.002, finding = "too-rough" },
      result {
        _"The passes take {minutes} min at most.",
        of = "time_min",
        at_most = v.minutes,
        finding = "too-slow",
        mend = _"Cusps that are lower than ordered cost passes.",
      },
    }
  end,
  mistakes = function(v)
    return {
      mistake { answer = { method = "paper" }, finding = "gouge" },
      mistake { answer = { lead = v.pitch }, finding = "groove-too-wide" },
      mistake { answer = { cusp = v.cusp / 2 }, finding = "too-slow" },
      mistake { answer = { cusp = 0.2 }, finding = "too-rough" },
    }
  end,
  hints = {
    _"How far does one groove advance in a turn, if the other starts lie between its coils?",
    _"The tab “Section” shows the gouge and the cusps, and “Results” shows the time.",
  },
  explanation = _"More starts mean a longer lead and a steeper helix, and so the correction matters more.",
}
