return task {
  kind = "predict",
  title = _"Where does the drill wait?",
  text = _"Where is the tip when the last block is done?",
  vary = { high = range(20, 35, 5), r = range(2, 5), x = range(60, 90, 10), y = range(45, 65, 5) },
  listing = [[
    M03 S3000
    G00 X0 Y0 Z{high}
    G99 G81 X20 Y20 Z-12 R{r} F200
    G98 X{x}
    Y{y}
  ]],
  mistakes = {
    mistake { replace = { "G98 ", "" }, why = _"G98 is modal, and has replaced G99." },
    mistake {
      answer = function(v) return { v.x, v.y, -12 } end,
      why = _"A cycle does not leave the drill in the hole.",
    },
  },
  hints = { _"Which of G98 and G99 is in force at the last hole, and which plane does it mean?" },
}
