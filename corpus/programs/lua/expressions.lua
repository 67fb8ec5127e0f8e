-- Each operator, also across lines.
local a, b, c = ...
local sum = a + b - c * a / b % c ^ 2
local text = a .. "-" ..
    b .. 0x10
local order = a < b or b <= c or
    c > a and a >= 1.5e3
local same = (a == b) ~= (b == nil)
local size = #text + -sum
local flags = not order, true, false
a, b = b,
    a
return sum, same and size or flags
