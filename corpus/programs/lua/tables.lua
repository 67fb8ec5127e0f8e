-- Constructors, indexing, and each form of call.
local point = { x = 1, y = 2; [3] = "three", 4, 5 }
local nested = {
  name = "outer",
  list = {
    point.x,
    point["y"],
    tostring(point),
  },
}
nested.list[1] = point
  .x
nested
  .name = nested.name:upper()
  :lower()
print "a string"
print { point }
setmetatable(nested, { __index = point }).z = 1
