-- Fits a table to the page: shares out the width, then takes smaller type, then splits it into groups of columns.
local M = {}
local PAGE, PADDING, LONGEST_WORD = 453, 9.5, 26 -- points, points, characters

local SHORT = 10 -- lines of a table that stays on one page
-- By their headings, the tables that look alike wherever they stand.
local WIDTHS = {
  ["Quantity|Symbol|Value|Unit|Source"] = { 0.38, 0.1, 0.175, 0.085, 0.26 },
  ["Prepared by|Checked by|Approved by"] = { 1 / 3, 1 / 3, 1 / 3 },
}

local EMS_OF_LETTER = setmetatable({}, {
  __index = function(known, code)
    local letter = utf8.char(code)
    known[code] = code > 0x2e7f and 1 or letter:match("[mwMW%%]") and 0.8 or letter:match("%u") and 0.64
      or letter:match("[ijlftr.,:;() ]") and 0.29 or code > 0x7f and 0.55 or letter:match("[nuhdbpqgk]") and 0.52 or 0.47
    return known[code]
  end,
})

local function ems(text)
  local width = 0
  for _, code in utf8.codes(text) do width = width + EMS_OF_LETTER[code] end
  return width
end

-- A long key or path gets places at which it may break.
local function breakable(word)
  if utf8.len(word.text) <= LONGEST_WORD then return nil end
  local pieces, run = {}, 0
  for _, code in utf8.codes(word.text) do
    local letter = utf8.char(code)
    run = (letter:match("[_./]") or run >= LONGEST_WORD) and 0 or run + 1
    pieces[#pieces + 1] = letter .. (run == 0 and "\u{200b}" or "")
  end
  return pandoc.Str(table.concat(pieces))
end

local function each_row(element, visit)
  for _, row in ipairs(element.head.rows) do visit(row, true) end
  for _, body in ipairs(element.bodies) do
    for _, row in ipairs(body.body) do visit(row, false) end
  end
end

-- In ems: per column the least width that it can do with, and per row the width of each cell on one line.
local function measure(element)
  local least, rows, regular = {}, {}, true
  for i = 1, #element.colspecs do least[i] = 1 end
  each_row(element, function(row, is_head)
    regular = regular and #row.cells == #least
    local widths = {}
    for i, cell in ipairs(row.cells) do
      local text, bold = pandoc.utils.stringify(cell.contents), is_head and 1.1 or 1
      local whole = not is_head and (element.colspecs[i][1] == "AlignRight" or text:match("^not %a+$"))
      widths[i] = ems(text) * (text:match("^not %a+$") and 1.15 or bold) -- a verdict may be in bold
      for word in text:gsub("\u{200b}", " "):gmatch("[^ ]+") do least[i] = math.max(least[i], ems(word) * bold) end
      least[i] = math.max(least[i], whole and widths[i] or is_head and 0 or math.min(widths[i], 7))
    end
    rows[#rows + 1] = widths
  end)
  return least, rows, regular
end

-- About how many lines the table takes: a smooth stand-in for the tallest cell of each row.
local function lines(rows, picked, widths)
  local total, stride = 0, math.max(#rows // 100, 1)
  for r = 1, #rows, stride do
    local sum = 1
    for _, i in ipairs(picked) do
      local needed = (rows[r][i] or 0) / widths[i]
      sum = sum + (needed > 1 and (needed + 0.3) ^ 4 - 1.3 ^ 4 or 0)
    end
    total = total + stride * sum ^ 0.25
  end
  return total
end

-- The picked columns as a table. Spare width goes, bit by bit, to the column where it saves most lines.
local function only(element, picked, least, rows, size, page)
  local part, widths, spare, step = element:clone(), {}, page, 0.5
  for _, i in ipairs(picked) do
    widths[i], spare = least[i], spare - least[i] * size - PADDING
  end
  while spare >= step * size do
    local best, fewest = nil, lines(rows, picked, widths)
    for _, i in ipairs(picked) do
      widths[i] = widths[i] + step
      local now = lines(rows, picked, widths)
      if now < fewest then best, fewest = i, now end
      widths[i] = widths[i] - step
    end
    if not best then break end
    widths[best], spare = widths[best] + step, spare - step * size
  end
  local air = math.min(spare / #picked, 8)
  part.colspecs = picked:map(function(i)
    return { element.colspecs[i][1], (widths[i] * size + PADDING + air) / page }
  end)
  if #picked < #least then
    each_row(part, function(row)
      local cells = row.cells
      row.cells = picked:map(function(i) return cells[i] end)
    end)
  end
  return { table = part, is_short = lines(rows, picked, widths) <= SHORT }
end

-- Returns the parts, each with whether it is short enough to keep on one page, and the size of their type.
function M.fit(element, page)
  page = page or PAGE
  element = element:walk({ Str = breakable })
  local headings = element.head.rows[1] and element.head.rows[1].cells:map(function(cell) return pandoc.utils.stringify(cell.contents) end)
  local widths = headings and WIDTHS[table.concat(headings, "|")]
  if widths then
    local rows = 0
    each_row(element, function() rows = rows + 1 end)
    element.colspecs = pandoc.List(widths):map(function(width) return { "AlignLeft", width } end)
    return pandoc.List({ { table = element, is_short = rows <= 1 + SHORT // 2 } }), 9
  end
  local least, rows, regular = measure(element)
  local sum = 0
  for _, width in ipairs(least) do sum = sum + width end
  local size = sum * 9 + PADDING * #least <= 0.9 * page and 9 or 8
  local groups, used = pandoc.List({ pandoc.List() }), 0
  for i, width in ipairs(least) do
    if regular and #groups[#groups] > 1 and used + width * size + PADDING > page then
      groups:insert(pandoc.List({ 1 }))
      used = least[1] * size + PADDING
    end
    groups[#groups]:insert(i)
    used = used + width * size + PADDING
  end
  return groups:map(function(picked) return only(element, picked, least, rows, size, page) end), size
end

function M.set_page(points) PAGE = points end

return M
