return task {
  kind = "click",
  title = _"From turning to travel",
  text = _"A motor can only turn. Click a part that changes its turning into straight travel, on any axis.",
  answer = { "screw-x", "screw-y", "screw-z" },
  mistakes = {
    mistake { answer = "guide-x", why = _"A guide keeps the carriage straight, but does not push it." },
    mistake { answer = "motor-x", why = _"That is the motor. What is its shaft joined to?" },
  },
  hints = { _"Find a motor, and look along the line of its shaft. Drag to turn the view." },
  explanation = _"The [ball screw](term:ball-screw) pushes, and the [guides](term:guide) beside it carry the load.",
}
