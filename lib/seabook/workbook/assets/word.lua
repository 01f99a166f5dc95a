-- The filter for Word: bind.lua, with each numbered or boxed part drawn in the styles of word.xml and with live fields.
local folder = pandoc.path.directory(PANDOC_SCRIPT_FILE)
package.path = folder .. "/?.lua"
local columns = require("columns")
local draw = require("draw")

-- Columns are measured in the PDF's type, which is this much narrower than the usual types of Word.
columns.set_page(0.92 * tonumber(tostring(PANDOC_WRITER_OPTIONS.variables["text-width"])))
local NEW_PAGE = pandoc.RawBlock("openxml", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>')
local BOXES = { findings = "Findings", note = "Note", warning = "Warning", study = "Study", ["finding-title"] = "FindingTitle",
  ["table-notes"] = "TableNotes" }
local shown, counts, bookmarks = {}, {}, 1000000 -- by id, the text that a reference repeats; by sequence, its last number

local function raw(xml) return pandoc.RawInline("openxml", xml) end
local function run(xml) return raw("<w:r>" .. xml .. "</w:r>") end
local function mark(kind) return '<w:fldChar w:fldCharType="' .. kind .. '"/>' end
local function name_of(id) return "_Ref_" .. id:gsub("%W", "_") end
local function styled(style, inlines) return pandoc.Div(pandoc.Para(inlines), { ["custom-style"] = style }) end

local function all_styled(style, blocks)
  local paragraphs = pandoc.Blocks(blocks):walk({ Plain = function(plain) return pandoc.Para(plain.content) end })
  return pandoc.Div(paragraphs, { ["custom-style"] = style })
end

-- A field's code is made of generated names and numbers alone. Its result is left to pandoc to escape.
local function opening(code)
  local instruction = '<w:instrText xml:space="preserve"> ' .. code .. " </w:instrText>"
  return pandoc.Inlines({ run(mark("begin")), run(instruction), run(mark("separate")) })
end

local function field(code, result)
  return pandoc.Span(opening(code) .. { pandoc.Str(result), run(mark("end")) })
end

local function bookmarked(id, inlines)
  bookmarks = bookmarks + 1
  local start = raw(('<w:bookmarkStart w:id="%d" w:name="%s"/>'):format(bookmarks, name_of(id)))
  return pandoc.Span({ start, pandoc.Span(inlines), raw(('<w:bookmarkEnd w:id="%d"/>'):format(bookmarks)) })
end

-- A number such as 3 or 2.3 as fields. LibreOffice does not restart at a heading, so a jump in the count is stated too.
local function counted(sequence, number)
  local chapter, count = number:match("^(%d+)%.(%d+)$")
  count = count or number:match("^%d+$")
  if not count then return draw.words(number) end
  local last = counts[sequence] or { count = 0 }
  counts[sequence] = { chapter = chapter, count = tonumber(count) }
  local jump = (chapter ~= last.chapter or tonumber(count) ~= last.count + 1) and " \\r " .. count or chapter and " \\s 1" or ""
  local live = field("SEQ " .. sequence .. " \\* ARABIC" .. jump, count)
  return pandoc.Inlines(chapter and { field("STYLEREF 1 \\s", chapter), pandoc.Str("."), live } or { live })
end

local function caption(element, id, name)
  local text = pandoc.utils.blocks_to_inlines(element.caption.long)
  if name == "" then return text end
  local sequence, number = name:match("^(%a+) (.+)")
  shown[id] = sequence .. "\u{a0}" .. number
  local label = bookmarked(id, pandoc.Inlines({ pandoc.Str(sequence .. "\u{a0}") }) .. counted(sequence, number))
  if pandoc.utils.stringify(text):gsub("\u{200b}", "") == "" then return pandoc.Inlines({ label }) end
  return pandoc.Inlines({ label, pandoc.Str("."), pandoc.Space() }) .. text
end

function draw.numbered(header, number)
  header.attributes.number = number
  return header
end

function draw.contents(book, has_parts)
  return pandoc.Blocks(book and { NEW_PAGE } or {}) .. { pandoc.Div({}, { class = "contents", depth = has_parts and "1" or "2" }) }
end

function draw.figure(figure, id, name)
  return pandoc.Div({ styled("Figure", pandoc.utils.blocks_to_inlines(figure.content)), styled("Caption", caption(figure, id, name)) })
end

function draw.table(element, id, name)
  local text, blocks = caption(element, id, name), pandoc.Blocks({})
  element.caption, element.attr = pandoc.Caption(), pandoc.Attr("", {}, { ["custom-style"] = "SeabookTable" })
  local parts, size = columns.fit(element)
  for index, part in ipairs(parts) do
    local title = index == 1 and text or draw.words(name .. " (further columns)")
    if #title > 0 then blocks:insert(styled("TableCaption", title)) end
    blocks:insert(pandoc.Div(part.table, { class = "cells", style = size < 9 and "TableTextSmall" or "TableText" }))
  end
  return pandoc.Div(blocks)
end

function draw.equation(math, id, number)
  local left, bare, right = number:match("^(%(?)(.-)(%)?)$")
  shown[id] = bare ~= "" and bare or nil
  local label = pandoc.Span({ pandoc.Str(left), bookmarked(id, counted("Equation", bare)), pandoc.Str(right) })
  return pandoc.Span({ math, label }, { class = "equation", number = number })
end

local function with_styled_cells(element, style)
  local function restyle(rows)
    for _, row in ipairs(rows) do
      for _, cell in ipairs(row.cells) do
        local row_style = row.classes:includes("assumed") and "TableTextAssumed" or style
        cell.contents = { all_styled(row_style, #cell.contents > 0 and cell.contents or { pandoc.Para(raw("")) }) }
      end
    end
  end
  restyle(element.head.rows)
  for _, body in ipairs(element.bodies) do restyle(body.body) end
  return element
end

local function with_room_to_sign(element)
  for _, cell in ipairs(element.bodies[1].body[1].cells) do cell.contents[1].attributes["custom-style"] = "SignOff" end
  return element
end

local function is_equation(inline) return inline.t == "Span" and inline.classes[1] == "equation" end

-- Word sets an equation in display style only if it is alone in its paragraph, so its number stands in a cell beside it.
local function equation(span)
  if span.attributes.number == "" then return styled("Equation", { span.content[2], span.content[1] }) end
  local cells = { { styled("Equation", { span.content[1] }) }, { styled("Equation", span.content[2].content) } }
  local layout = pandoc.utils.from_simple_table(pandoc.SimpleTable({}, { "AlignDefault", "AlignRight" }, { 0.89, 0.11 }, {}, { cells }))
  layout.attr = pandoc.Attr("", {}, { ["custom-style"] = "SeabookEquation" })
  return layout
end

local function around_equations(paragraph)
  if not paragraph.content:find_if(is_equation) then return nil end
  local blocks, words = pandoc.Blocks({}), pandoc.Inlines({})
  for _, inline in ipairs(paragraph.content) do
    if is_equation(inline) then
      blocks:extend({ pandoc.Para(words), equation(inline) }) -- pandoc leaves out an empty paragraph
      words = pandoc.Inlines({})
    elseif #words > 0 or not (inline.t == "Space" or inline.t == "SoftBreak") then
      words:insert(inline)
    end
  end
  return blocks .. { pandoc.Para(words) }
end

local function reference(link, headings)
  local id, text = link.target:match("^#(.+)"), pandoc.utils.stringify(link.content)
  if not (id and headings[id] or id and id:match("^c%d+%-%a+%-%d+$")) then return nil end
  link.target = "#" .. name_of(id)
  local number = headings[id] and headings[id].attributes.number or shown[id]
  local from, to = text:find(number or "\0", 1, true)
  if not from then return link end
  local before, after = text:sub(1, from - 1), text:sub(to + 1)
  local live = field("REF " .. name_of(id) .. (headings[id] and " \\r \\h" or " \\h"), number)
  if not headings[id] or after == "" and (before == "" or before == "Section\u{a0}") then
    return { pandoc.Str(before), live, pandoc.Str(after) }
  elseif before == "" and after:match("^%.\u{a0}") then
    return { live, pandoc.Str(".\u{a0}"), pandoc.Link(after:match("^%.\u{a0}(.*)"), link.target) }
  end
  return link
end

-- Only the program that opens the file knows where its pages break, and fills in their numbers.
local function contents(headings, depth)
  local entries = pandoc.List()
  for _, header in ipairs(headings:filter(function(header) return header.level <= depth end)) do
    local name, number = name_of(header.identifier), header.attributes.number
    local title = header.content:walk({ Link = function(link) return link.content end, Note = function() return {} end })
    local start = pandoc.Inlines({ raw('<w:hyperlink w:anchor="' .. name .. '">'), pandoc.Str(number and number .. "\u{2002}" or "") })
    local page = { run("<w:tab/>"), field("PAGEREF " .. name .. " \\h", ""), raw("</w:hyperlink>") }
    entries:insert({ style = "TOC" .. header.level, inlines = start .. title .. page })
  end
  entries[1].inlines = opening(('TOC \\o "1-%d" \\h \\z'):format(depth)) .. entries[1].inlines
  entries:insert({ style = "Compact", inlines = { run(mark("end")) } })
  return pandoc.Blocks({ styled("TOCHeading", "Contents") }) .. entries:map(function(entry) return styled(entry.style, entry.inlines) end)
end

local function title_block(meta)
  local blocks = pandoc.Blocks({})
  if meta.logo then blocks:insert(styled("Logo", { pandoc.Image("Logo", pandoc.utils.stringify(meta.logo)) })) end
  blocks:insert(styled("Title", meta.title))
  if meta.subtitle then blocks:insert(styled("Subtitle", meta.subtitle)) end
  for _, detail in ipairs(meta.details) do
    blocks:insert(styled("DocumentDetail", detail.name .. { run("<w:tab/>") } .. detail.value))
  end
  if meta.notice then blocks:insert(styled("Warning", meta.notice)) end
  return blocks
end

function draw.finish(document)
  local headings, runs_on = pandoc.List(), { summary = true, revisions = true, changes = true, symbols = true, provenance = true }
  for _, id in ipairs(document.meta["runs-on"] or {}) do runs_on[pandoc.utils.stringify(id)] = true end
  local function in_line(span) return is_equation(span) and span.content or nil end
  local blocks = (title_block(document.meta) .. document.blocks):walk({
    Table = function(element) return element:walk({ Span = in_line }) end, -- a cell has no room for a second table
  }):walk({
    Para = around_equations,
    Plain = around_equations,
    CodeBlock = function(code) return pandoc.CodeBlock(code.text) end,
    Image = function(image) return pandoc.Image(image.caption, (image.src:gsub("%.svg$", ".svg.png"))) end,
    Span = function(span)
      if span.classes[1] == "unclean" then return pandoc.Span(span.content, { ["custom-style"] = "Unclean" }) end
    end,
    Header = function(header)
      headings:insert(header)
      headings[header.identifier] = header
    end,
  })
  return pandoc.Pandoc(blocks:walk({
    Link = function(link) return reference(link, headings) end,
    -- Word numbers the headings itself; office/word.py exempts those whose bookmark is followed by that of "unnumbered".
    Header = function(header)
      local content = { bookmarked(header.identifier, header.content) }
      if not header.attributes.number then content[2] = bookmarked("unnumbered-" .. bookmarks, {}) end
      local is_chapter = document.meta.book and header.level == 1 and not runs_on[header.identifier]
      return pandoc.Blocks(is_chapter and { NEW_PAGE } or {}) .. { pandoc.Header(header.level, content) }
    end,
    Div = function(div)
      local class = div.classes[1]
      if class == "animation" then return {} end
      if class == "contents" then return contents(headings, tonumber(div.attributes.depth)) end
      if class == "cells" then return with_styled_cells(div.content[1], div.attributes.style) end
      if class == "sign-off" then return div:walk({ Table = with_room_to_sign }) end
      if BOXES[class] then return all_styled(BOXES[class], div.content) end
    end,
  }))
end

dofile(folder .. "/bind.lua")
