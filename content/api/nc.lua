-- Pieces of G-code for a task's solution. Each gives a list of lines, which begins and ends at the safe height.

nc = {}

local safe_z = 5

---@class Cut
---@field [1] Shape|Point[]
---@field depth number
---@field step? number The depth of one pass; the whole depth if not given.
---@field cutter? number The diameter.
---@field feed? number 800 if not given.
---@field plunge? number 300 if not given.

---@param point Point
---@return string
local function xy(point)
  return "X" .. format_number(point[1]) .. " Y" .. format_number(point[2])
end

---@param point Point
---@return string
local function move_to(point)
  if point.cw then return "G02 " .. xy(point) .. " R" .. format_number(point.cw) end
  if point.ccw then return "G03 " .. xy(point) .. " R" .. format_number(point.ccw) end
  if point.about then
    return "G02 " .. xy(point) .. " I" .. format_number(point.about[1] - point[1]) .. " J0"
  end
  return "G01 " .. xy(point)
end

---The centre, the half sizes and the corner radius; a circle is a square that is all corners.
---@param shape table
---@return number, number, number, number, number
local function measure(shape)
  if shape.diameter then
    local radius = shape.diameter / 2
    return shape.centre[1], shape.centre[2], radius, radius, radius
  end
  assert(shape.size, "a rectangle or a circle is wanted; for a polygon, use G41 or G42")
  local a, b = shape.size[1] / 2, shape.size[2] / 2
  local centre = shape.centre or { shape.from[1] + a, shape.from[2] + b }
  return centre[1], centre[2], a, b, shape.radius or 0
end

---Clockwise round a rectangle or a circle, `offset` outside it.
---@param shape table
---@param offset number
---@return Point[]
local function loop(shape, offset)
  local x, y, a, b, radius = measure(shape)
  a, b = math.max(a + offset, 0), math.max(b + offset, 0)
  radius = math.min(math.max(radius + offset, 0), a, b)
  if radius > 0 and radius == a and radius == b then
    return { { x - a, y }, { x - a, y, about = { x, y } } }
  end
  local points = { { x - a, y - b + radius } }
  for _, point in ipairs {
    { x - a, y + b - radius }, { x - a + radius, y + b, cw = radius },
    { x + a - radius, y + b }, { x + a, y + b - radius, cw = radius },
    { x + a, y - b + radius }, { x + a - radius, y - b, cw = radius },
    { x - a + radius, y - b }, { x - a, y - b + radius, cw = radius },
  } do
    if xy(point) ~= xy(points[#points]) then points[#points + 1] = point end
  end
  return points
end

---@param points Point[]
---@param cut Cut
---@return string[]
local function passes(points, cut)
  local lines = { "G00 " .. xy(points[1]) }
  local count = math.ceil(cut.depth / (cut.step or cut.depth) - 1e-9)
  for pass = 1, count do
    if pass > 1 and xy(points[#points]) ~= xy(points[1]) then
      lines[#lines + 1] = "G00 Z" .. safe_z
      lines[#lines + 1] = "G00 " .. xy(points[1])
    end
    lines[#lines + 1] = "G01 Z" .. format_number(-cut.depth * pass / count) .. " F" .. (cut.plunge or 300)
    for index = 2, #points do
      lines[#lines + 1] = move_to(points[index]) .. (index == 2 and " F" .. (cut.feed or 800) or "")
    end
  end
  lines[#lines + 1] = "G00 Z" .. safe_z
  return lines
end

---Sets the modes, starts the spindle and goes to Z5.
---@param options? { tool?: integer, rpm?: number }
---@return string[]
function nc.start(options)
  return { "G21 G17 G90", nc.change(options) }
end

---Fits a tool, if one is named, starts the spindle and goes to Z5.
---@param options? { tool?: integer, rpm?: number }
---@return string[]
function nc.change(options)
  options = options or {}
  local change = options.tool and { "T" .. options.tool .. " M06" } or {}
  return { change, "M03 S" .. (options.rpm or 12000), "G00 Z" .. safe_z }
end

---@return string[]
function nc.finish()
  return { "M05", "M30" }
end

---The cutter's centre follows a list of points, a rectangle or a circle. One point makes a plunge.
---@param cut Cut
---@return string[]
function nc.along(cut)
  return passes(cut[1][1] and cut[1] or loop(cut[1], 0), cut)
end

---Round the outside of a rectangle or a circle.
---@param cut Cut
---@return string[]
function nc.outside(cut)
  return passes(loop(cut[1], cut.cutter / 2), cut)
end

---Round the inside of a rectangle or a circle.
---@param cut Cut
---@return string[]
function nc.inside(cut)
  return passes(loop(cut[1], -cut.cutter / 2), cut)
end

---Clears a rectangle or a circle, from its middle outwards.
---@param cut Cut
---@return string[]
function nc.pocket(cut)
  local a, b = select(3, measure(cut[1]))
  local room = math.max(math.min(a, b) - cut.cutter / 2, 0)
  local count = math.ceil(room / (0.7 * cut.cutter))
  local points = {}
  for ring = count, 0, -1 do
    for _, point in ipairs(loop(cut[1], -cut.cutter / 2 - room * ring / math.max(count, 1))) do
      points[#points + 1] = point
    end
  end
  return passes(points, cut)
end
