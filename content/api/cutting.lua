---@meta
-- Annotations for cutting modes. The checks need a stock whose material is in the bundled library.

---The cutter does not break, and the spindle does not stall - tool-overload. It also brings the warnings thin-chip,
---end-grain-too-fast and corner-split, which no_warnings can forbid.
---@return Check
function no_overload() end

---The sides are cut this way - wrong-direction.
---@param way "conventional"|"climb"
---@return Check
function mills(way) end

---Runs a calculator of `stanok-cli calc`, and gives its results under their JSON keys.
---@param name "wood"|"boards"|"mode"|"speeds"|"roughness"|"cusp"|"drill"|"arc"
---@param inputs? table<string, number|string> Its options, with `_` for `-`.
---@return table<string, number|string>
function calculate(name, inputs) end
