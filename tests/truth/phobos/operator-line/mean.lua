local function mean(values)
  local sum = 0

  for index = 1, #values do
    sum = sum + values[index]
  end
  return sum / #values
end

print(mean{1, 2, 6})
