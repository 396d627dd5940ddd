---@meta
-- Annotations for the wood, the cutters and the features of a part. Lengths are millimetres in work
-- coordinates, and depths count down from the top of the blank.

---@class Point
---@field [1] Number X
---@field [2] Number Y
---@field cw? Number It is reached by a clockwise arc of this radius; negative for more than half a turn.
---@field ccw? Number The same, counterclockwise.
---@field fillet? Number The radius that rounds this corner between two lines.

---@class Board
---@field [1] Number Along X.
---@field [2] Number Along Y.
---@field [3] Number Thickness.
---@field at? Number[] Its near left corner and, if there is a third number, the Z of its top.
---@field material? string
---@field grain? Number Degrees from +X.
---@field taped? boolean Held from below, so that nothing comes loose. True unless there are clamps.

---@param description Board
---@return Board
function board(description) end

---@class Bar
---@field [1] Number Diameter.
---@field [2] Number Length.
---@field material? string

---Round stock on the A axis, from X0, with Z0 on its axis. It takes no `part`.
---@param description Bar
---@return Bar
function bar(description) end

---@class Clamp
---@field from Point
---@field size Point
---@field height? Number Above the blank; 15 if not given.

---@param description Clamp
---@return Clamp
function clamp(description) end

---@class Cutter
---@field [1] Number The diameter.
---@field [2]? Number The angle of a V or a drill; the corner radius of a bull-nose.
---@field number? integer Its T number; its place in the list if not given.
---@field flute? Number
---@field stickout? Number
---@field teeth? integer
---@field length? Number What G43 finds in the tool table.
---@field listed? Number The diameter that G41 and G42 find there, if it is not the true one.

---@param diameter number|Cutter
---@return Cutter
function flat(diameter) end

---@param diameter number|Cutter
---@return Cutter
function ball(diameter) end

---@param diameter number|Cutter
---@param corner_radius? number
---@return Cutter
function bull(diameter, corner_radius) end

---@param diameter number|Cutter
---@param angle? number 90 if not given.
---@return Cutter
function vee(diameter, angle) end

---@param diameter number|Cutter
---@param angle? number 118 if not given.
---@return Cutter
function drill(diameter, angle) end

---@class Shape

---Placed by its near left corner `from`, or by its `centre`.
---@param description { from?: Point, centre?: Point, size: Point, radius?: Number }
---@return Shape
function rectangle(description) end

---@param description { centre: Point, diameter: Number }
---@return Shape
function circle(description) end

---It closes by itself; `cw` or `ccw` on the first point makes the closing side an arc.
---@param points Point[]
---@return Shape
function polygon(points) end

---@class Feature
---@field name? Text What feedback calls it.

---@class Contoured: Feature
---@field [1] Shape
---@field depth? Number Right through if not given.
---@field cutter? Number The diameter whose radius inside corners may keep; else the smallest flat cutter's.
---@field tabs? Number Wood up to this height may stay in a cut that goes through.
---@field islands? Shape[] Pockets only.

---The part's edge. The waste outside may be cut or left.
---@param description Contoured
---@return Feature
function outline(description) end

---@param description Contoured
---@return Feature
function pocket(description) end

---@class Groove: Feature
---@field from? Point
---@field to? Point
---@field path? Point[]|Shape In place of `from` and `to`.
---@field depth? Number Right through if not given.
---@field profile? "flat"|"ball"|"vee"
---@field width? Number Of a flat groove; the ball's diameter for a round one.
---@field angle? Number Of a V; 90 if not given.

---@param description Groove
---@return Feature
function groove(description) end

---@class Hole: Feature
---@field at Point
---@field diameter Number
---@field depth? Number Right through if not given. A drilled hole's is that of its point.
---@field drilled? boolean It ends in a drill's cone.
---@field angle? Number Of that cone; 118 if not given.

---@param description Hole
---@return Feature
function hole(description) end

---@class Chamfer: Feature
---@field size Number Its width on the top face.
---@field angle? Number The included angle of the cutter; 90 if not given.

---On the top edge of the outline, pocket or hole that comes before it in the list.
---@param description Chamfer
---@return Feature
function chamfer(description) end
