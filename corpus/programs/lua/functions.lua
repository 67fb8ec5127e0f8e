-- Definitions, upvalues, and returns that are implied.
local count = 0
local function bare()
  count = count + 1
end
local function with_parameters(first, second)
  count = first + second
end
function global(...)
  local rest = { ... }
  return select("#", ...), rest
end
local object = { inner = {} }
function object.inner.field(x) return x end
function object:method(step)
  return function()
    self.value = count + step
    return with_parameters(step, count)
  end
end
local empty = function() end
object:method(
  bare(),
  empty
)()
