-- How each numbered or boxed part is written in HTML and in Typst. The functions named sb-… are in report.typ.
local columns = require("columns")
local M = {}
local TIED, LONGEST_TIED = 3, 400 -- rows, and bytes in a cell of theirs, so that they fit on a page
local TYPST = FORMAT == "typst"

local function raw(code) return pandoc.RawInline("typst", code) end
local function raw_block(code) return pandoc.RawBlock("typst", code) end

function M.words(text)
  return pandoc.Inlines((text:gsub("[%c]", " ")))
end

function M.box(class, blocks)
  return pandoc.Div(blocks, { class = class })
end

function M.heading(text, id, level)
  return pandoc.Header(level or 1, M.words(text), { id = id })
end

function M.numbered(header, number)
  local mark = TYPST and raw('#sb-number("' .. number .. '");') or pandoc.Span(number, { class = "number" })
  header.content = pandoc.Inlines(TYPST and { mark } or { mark, pandoc.Space() }) .. header.content
  return header
end

function M.contents(book, has_parts)
  return TYPST and { raw_block(("#sb-contents(%s, %s)"):format(book and not has_parts, has_parts)) }
    or { pandoc.RawBlock("html", "<!-- contents -->") } -- page.py moves them here
end

local function caption(element, name)
  local text = pandoc.utils.blocks_to_inlines(element.caption.long)
  if name == "" then return text end
  if pandoc.utils.stringify(text):gsub("\u{200b}", "") == "" then return pandoc.Inlines({ pandoc.Strong(name) }) end
  return pandoc.Inlines({ pandoc.Strong(name .. "."), pandoc.Space() }) .. text
end

local function anchor(id) return id ~= "" and " <" .. id .. ">" or "" end

function M.figure(figure, id, name)
  local text = caption(figure, name)
  if not TYPST then
    return pandoc.Figure(figure.content, { pandoc.Plain(text) }, { id = id })
  end
  local picture = pandoc.utils.blocks_to_inlines(figure.content)
  -- At the top of its page, a chapter's first figure could stand above the chapter's title.
  local call = raw(("#sb-figure(%s)["):format(#text == 1 and "none" or id:match("%-1$") and "bottom" or "auto"))
  return pandoc.Plain(pandoc.Inlines({ call }) .. picture .. { raw("][") } .. text .. { raw("][#metadata(none)" .. anchor(id) .. "]") })
end

-- No page break parts the first rows of a table, or the last: each three share a cell in a column without width.
local function tie_ends(element)
  local rows = element.bodies[1] and element.bodies[1].body or {}
  if #element.bodies ~= 1 or #rows < 2 * TIED then return end
  local function is_long(cell) return #pandoc.utils.stringify(cell.contents) > LONGEST_TIED end
  for i = 1, TIED do
    if rows[i].cells:find_if(is_long) or rows[#rows + 1 - i].cells:find_if(is_long) then return end
  end
  element.colspecs:insert({ "AlignDefault", 1e-4 })
  for _, row in ipairs(element.head.rows) do row.cells:insert(pandoc.Cell({})) end
  for i, row in ipairs(rows) do
    local starts_tie = i == 1 or i == #rows - TIED + 1
    if starts_tie or (i > TIED and i <= #rows - TIED) then
      row.cells:insert(pandoc.Cell({}, "AlignDefault", starts_tie and TIED or 1))
    end
  end
end

function M.table(element, id, name)
  local text = caption(element, name)
  element.caption, element.attr = pandoc.Caption(), pandoc.Attr()
  if not TYPST then
    element.colspecs = element.colspecs:map(function(spec) return { spec[1] } end)
    local title = pandoc.Div(pandoc.Plain(text), { class = "caption" })
    return pandoc.Div({ title, pandoc.Div(element, { class = "scroll" }) }, { id = id, class = "table" })
  end
  local blocks = pandoc.Blocks({})
  local parts, size = columns.fit(element)
  for index, part in ipairs(parts) do
    part.table.classes:insert("typst:no-figure")
    if not part.is_short then tie_ends(part.table) end
    local title = index == 1 and text or pandoc.Inlines({ pandoc.Strong(name), pandoc.Str(" (further columns)") })
    local call = raw(("#sb-table(%gpt, %s)["):format(size, tostring(part.is_short)))
    blocks:extend({ pandoc.Plain(pandoc.Inlines({ call }) .. title .. { raw("][") }), part.table, raw_block("]" .. anchor(index == 1 and id or "")) })
  end
  return pandoc.Div(blocks)
end

function M.equation(math, id, number)
  if TYPST then
    local quoted = '"' .. number:gsub('[\\"]', "\\%0") .. '"'
    return pandoc.Span({ raw("#sb-equation(" .. quoted .. ")["), math, raw("]" .. anchor(id)) })
  end
  return pandoc.Span({ math, pandoc.Span(M.words(number), { class = "number" }) }, { id = id, class = "equation" })
end

local BOXES = { findings = true, note = true, warning = true, study = true, ["finding-title"] = true, references = true, brief = true,
  ["table-notes"] = true, ["sign-off"] = true }

function M.finish(document)
  return not TYPST and document or document:walk({
    -- Typst would turn -- into a dash and ... into an ellipsis, which pandoc leaves unescaped.
    Str = function(word)
      if word.text:match("[-.][-.?%d]") then return raw((word.text:gsub("[!-/:-@[-`{-~]", "\\%0"))) end
    end,
    Span = function(span)
      if span.classes[1] == "unclean" then return pandoc.Inlines({ raw("#sb-unclean[") }) .. span.content .. { raw("];") } end
    end,
    Div = function(div)
      local class = div.classes[1]
      if class == "animation" then
        return {}
      elseif BOXES[class] then
        return pandoc.Blocks({ raw_block("#sb-" .. class .. "[") }) .. div.content .. { raw_block("]") }
      end
    end,
  })
end

return M
