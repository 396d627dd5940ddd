---@meta
-- Annotations for the laboratories. Each one's page in docs/laboratories lists its inputs and results.

---@alias Laboratory "drive"|"shaft"|"screw"|"mould"
---@alias Inputs table<string, number|string> By key, with `_` for `-`.

---@class Results
---@field inputs Inputs Every input, as it was used.
---@field [string] number

---Runs a laboratory, and gives its results. An input that is left out takes the example's value.
---@param name Laboratory
---@param inputs? Inputs
---@return Results
function experiment(name, inputs) end

---@class ResultCheck
---@field [1] Text The rule, as a sentence.
---@field of string The result's key.
---@field at_least? Number
---@field at_most? Number
---@field finding? string
---@field mend? Text

---A result lies within limits - result-too-high, result-too-low, not-finished.
---@param description ResultCheck
---@return Check
function result(description) end
