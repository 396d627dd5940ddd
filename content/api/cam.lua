---@meta
-- Annotations for tasks of the kind "cam", which are done on the CAM page.

---@class Lettering
---@field [1] string The text, in the default font.
---@field height Number Of the capitals.
---@field at Point The middle of the base line.
---@field radius? Number Bends the base line: positive like a rainbow, negative like a smile.
---@field angle? Number Of the V that carves it; 90 if not given.

---Lettering that the student has to make and carve with a V cutter, as deep as its strokes are wide.
---@param description Lettering
---@return Lettering
function lettering(description) end

---@class Operation
---@field [1] "pocket"|"outline"|"engrave"|"drill"
---@field features? integer[] Places in `part`; without them, it takes the lettering.
---@field tool? integer Its T number; 1 if not given.
---@field side? "outside"|"inside"|"on"
---@field add_point? boolean
---@field depth_mm Number Any other number of a job file's operation may be given too, such as `tabs`.

---One step of the solution.
---@param description Operation
---@return Operation
function operation(description) end
