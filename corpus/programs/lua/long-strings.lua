-- Long strings. A function follows each, to pin the count.
local long = [[
first
second]]
local function after_long() return long end
local level = [==[one ]] -- no comment
two]==]
local function after_level() return level end
return after_long, after_level
