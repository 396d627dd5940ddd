---@meta
-- Annotations for what a task can ask of a program. Each check's findings are named after the dash.

---@class Check

---The part as drawn - gouge, too-deep, leftover, too-shallow, feature-missing.
---@param options? { within?: Number } The tolerance; 0.1 if not given.
---@return Check
function matches_part(options) end

---No error from the simulator - rapid-cut, spindle-off-cut, clamp-collision and the rest.
---@return Check
function no_crashes() end

---These warnings or notes, such as "loose-part", fail the task - their own codes.
---@param ... string
---@return Check
function no_warnings(...) end

---A time budget - too-slow.
---@param budget { minutes?: Number, seconds?: Number }
---@return Check
function finishes_in(budget) end

---At least one of these codes runs - code-missing.
---@param ... string
---@return Check
function uses(...) end

---None of these codes runs - code-forbidden.
---@param ... string
---@return Check
function avoids(...) end

---A drilling cycle runs - code-missing.
---@return Check
function uses_cycle() end

---At most this many blocks are written - too-many-blocks.
---@param count integer
---@return Check
function at_most_blocks(count) end

---Every feed move keeps within these, in mm/min - feed-out-of-range.
---@param least number
---@param most number
---@return Check
function feed_between(least, most) end

---The spindle keeps within these while it turns, in rpm - speed-out-of-range.
---@param least number
---@param most number
---@return Check
function speed_between(least, most) end

---The tool ends here - wrong-end. `above` is the least Z.
---@param place { x?: Number, y?: Number, z?: Number, above?: Number, within?: Number }
---@return Check
function ends_at(place) end

---The feed moves trace this path in plan, either way round, and nothing else - off-path, path-missing.
---@param description { [1]: Point[]|Shape, within?: Number }
---@return Check
function follows_path(description) end

---@class RunMove
---@field line integer
---@field kind "rapid"|"feed"|"cw"|"ccw"
---@field from { x: number, y: number, z: number, a: number }
---@field to { x: number, y: number, z: number, a: number }
---@field feed number
---@field rpm number 0 while the spindle stands.
---@field tool integer
---@field length number The length compensation in force, from G43 or G44; 0 without it.

---@class Run
---@field moves RunMove[]
---@field codes table<string, boolean> Those that ran, as "G02".
---@field seconds number
---@field blocks integer

---@class Rule
---@field [1] Text What is asked, as a sentence.
---@field test fun(run: Run, v: Variant): boolean|integer True if it is kept; else false, or the line at fault.
---@field finding? string "rule-broken" if not given.
---@field mend? Text

---A check of the task's own.
---@param description Rule
---@return Check
function rule(description) end
