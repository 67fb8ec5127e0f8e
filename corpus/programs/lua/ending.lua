-- The main chunk's last instruction has no token of its own.
local first, second = ...
if first then
  second = first .. second
end
local result = {}
result.text = tostring(second)
