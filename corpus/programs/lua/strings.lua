-- Strings of several lines. A function follows each, to pin the count.
local long = [[
first
second]]
local function after_long() return long end
local level = [==[one ]] -- no comment
two]==]
local function after_level() return level end
local continued = "one \
two"
local function after_continued() return continued end
local skipped = 'one \z
    two \' " \n'
local function after_skipped() return skipped end
return after_long, after_level, after_continued, after_skipped
