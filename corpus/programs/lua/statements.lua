-- Each kind of statement.
local total, limit = 0, 10
local unset
counter = 1
for i = 1, limit do
  total = total + i
end
for i = limit, 1, -2 do total = total - i end
for key, value in pairs(_G) do
  if key == "print" then
    unset = value
  elseif not value then
    break
  else
    counter = counter + 1
  end
end
while total > limit do
  total = total / 2
end
repeat
  local half = limit / 2
  limit = half
until half < 1
do
  ::again::
  counter = counter - 1
  if counter > 0 then goto again end
end
print(total, unset);
return total
