-- A string whose line ends are skipped.
local skipped = 'one \z
    two \z
    three'
local function after() return skipped end
return after()
