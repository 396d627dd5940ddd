local function deviation(v, s, t)
  return (1 - s) * (1 - t) * v.d00 + s * (1 - t) * v.d10 + (1 - s) * t * v.d01 + s * t * v.d11
end

return task {
  kind = "numeric",
  title = _"Inside a patch",
  text = _[[
    Four measured points bound a level [patch](term:coons-patch). Its sections run along Y.

    | Corner | X | Y | Δ |
    |---|---|---|---|
    | P00 | 100 | 0 | {d00} |
    | P10 | 100 | 20 | {d10} |
    | P01 | 150 | 0 | {d01} |
    | P11 | 150 | 20 | {d11} |

    The path passes through X{100 + 50 * t} Y{20 * s}. Find s, t and the deviation there.
  ]],
  vary = {
    s = pick(0.25, 0.2, 0.3),
    t = pick(0.8, 0.7, 0.9),
    d00 = pick(0.1, 0.05, 0),
    d10 = pick(-0.2, -0.1),
    d01 = pick(0.4, 0.35, 0.45),
    d11 = pick(0.2, 0.1),
  },
  fields = function(v)
    return {
      quantity { label = _"Share s", value = v.s, within = 0.005 },
      quantity { label = _"Share t", value = v.t, within = 0.005 },
      quantity { label = _"Deviation Δ", unit = _"mm", value = deviation(v, v.s, v.t), within = 0.003 },
    }
  end,
  mistakes = {
    mistake {
      answer = function(v) return { v.t, v.s, deviation(v, v.t, v.s) } end,
      why = _"The share s runs along the sections, and t from one to the other.",
    },
    mistake {
      answer = function(v) return { v.s, v.t, deviation(v, 0.5, 0.5) } end,
      why = _"The plain mean holds only in the middle. A near corner weighs more.",
    },
  },
  hints = {
    _"What share of the way from P00 to P10 is the point? And from P00 to P01?",
    _"First find the deviation at this Y in each section. Then go from one to the other.",
  },
  explanation = _"Bilinear means linear twice: once along the sections, and once across them.",
}
