-- Makes the order of a table's keys the same in every run; Lua's own changes from one start to the next.

local next, type, sort = next, type, table.sort

---@param a any
---@param b any
---@return boolean
local function before(a, b)
  if type(a) ~= type(b) then return type(a) < type(b) end
  return (type(a) == "number" or type(a) == "string") and a < b
end

---Numbers first, then names in alphabetical order.
---@generic K, V
---@param items table<K, V>
---@return fun(): K, V
function pairs(items)
  local keys, index = {}, 0
  for key in next, items do keys[#keys + 1] = key end
  sort(keys, before)
  return function()
    index = index + 1
    if keys[index] ~= nil then return keys[index], items[keys[index]] end
  end
end

---To the nearest multiple of `step`; halves go up.
---@param number number
---@param step? number 1 if not given.
---@return number
function round(number, step)
  step = step or 1
  return math.floor(number / step + 0.5) * step
end

---@param a number
---@param b number
---@param within? number 0.01 if not given.
---@return boolean
function near(a, b, within)
  return math.abs(a - b) <= (within or 0.01) + 1e-9
end
