-- A string that a backslash continues.
local continued = "one \
two \
three"
local function after() return continued end
return after(), 'escapes: \' " \n'
