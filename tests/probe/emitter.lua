-- usage: lua5.2 emitter.lua FAULT OUT SOURCE
-- A C "compiler" that writes SDF with a row for each name outside the directives. It shares no
-- code with dbgcheck, and miscounts in the one way that FAULT names.
local fault, out, name = ...
local text = assert(io.open(name, "rb")):read("*a")
local at, line, column = text:match("^\239\187\191()") or 1, 1, 1
local rows = {}

-- Moves to just before stop. Line ends are not counted if the fault is that of the context.
local function pass(stop, context)
  while at < stop do
    local byte = text:sub(at, at)
    if byte == "\r" and text:sub(at + 1, at + 1) == "\n" and fault ~= "crlf" then
      column = column + 1
    elseif byte == "\n" or byte == "\r" then
      local is_blank = context == "space" and column == 1
      local is_spliced = text:sub(at - 1, at - 1) == "\\"
      if fault == (is_blank and "blank-lines" or context) or is_spliced and fault == "splices" then
        column = is_spliced and column - 1 or column
      else
        line, column = line + 1, 1
      end
    elseif byte == "\t" and fault == "tabs" then
      column = column + 8 - (column - 1) % 8
    else
      column = column + 1
    end
    at = at + 1
  end
end

local function after(pattern)
  return text:match(pattern, at)
end

local in_directive, was_comment = false, false
while at <= #text do
  local word_end = after("^[%w_]+()")
  local comment_end = after("^/%*.-%*/()") or after("^//[^\r\n]*()")
  if word_end and not in_directive then
    local moved = fault == "pair" and was_comment and text:find("\r", 1, true) and 1 or 0
    rows[#rows + 1] = { fault == "16-bit" and line % 65536 or line, column + moved }
  end
  was_comment = after("^/%*.-%*/()[%w_]") ~= nil
  if word_end then
    pass(word_end, "word")
  elseif comment_end then
    pass(comment_end, "long-comments")
  elseif after("^[\"']") then
    pass(select(2, after("^([\"']).-%1()")), "string-lines")
  elseif after("^\\\n") then
    pass(at + 2, "splices")
  else
    in_directive = after("^#") or in_directive and not after("^[\r\n]")
    pass(after("^  +()") or after("^\n\n+()") or at + 1, "space")
  end
end

local function word(value)
  local bytes = {}
  for i = 1, 8 do
    bytes[i], value = value % 256, math.floor(value / 256)
  end
  return string.char(table.unpack(bytes))
end

local function signed_leb128(value)
  if value >= -64 and value < 64 then
    return string.char(value % 128)
  end
  return string.char(value % 128 + 128) .. signed_leb128(math.floor(value / 128))
end

local SET_FILE, ADD_ADDRESS, ADD_LINE, ADD_COLUMN = "\x22", "\x01", "\x24", "\x23"
local program, last = SET_FILE .. "\0", { 0, 0 }
for i, row in ipairs(rows) do
  program = program .. (i > 1 and ADD_ADDRESS .. "\4" or "") .. ADD_LINE ..
      signed_leb128(row[1] - last[1]) .. ADD_COLUMN .. signed_leb128(row[2] - last[2])
  last = row
end

local strings = "\0" .. name .. "\0"
local files = word(0) .. word(1)
local lookup = word(0)
local states = word(0) .. word(0) .. word(-1) .. word(-1) .. word(0) .. word(0)
local header, offset = "", 96
for _, table_ in ipairs({ { strings, #strings }, { files, 1 }, { lookup }, { states, 1 },
                          { program, #program } }) do
  header = header .. word(offset) .. (table_[2] and word(table_[2]) or "")
  offset = offset + #table_[1]
end
local file = assert(io.open(out, "wb"))
file:write("SDFSDFSD", word(1), word(offset), header, strings, files, lookup, states, program)
file:close()
