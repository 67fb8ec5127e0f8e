--[[ Comments of several lines, and blank lines.
A function follows each, to pin the count. ]]
local function first(x) return x + 1 end

--[==[ This one holds ]] and "a quote
and goes on. ]==]
local function second(x) --[[ within a line ]] return x * 2 end


--[ not a long comment
local function third(x) -- to the end of the line
  return first(x) - second(x)
end
return third(1)
