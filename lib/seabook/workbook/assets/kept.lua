-- Keeps a book's chapter as it was converted, so that the next binding converts only the chapters that have changed.
-- It is the file cN/FORMAT.json, which kept.py puts there if the chapter is the same, and takes up afterwards.
local draw = require("draw")
local M = {}
local WRITER = ({ typst = "typst-citations-smart", html5 = "html5" })[FORMAT]
local EDGE = pandoc.RawBlock(FORMAT, "x") -- so that the writer keeps the empty lines at the ends of a text

-- Whether a block is written alike in any document. Headings, citations, notes and code bear on the whole.
local function stands_alone(block)
  local alone = true
  local function found() alone = false end
  local function code(element) alone = alone and #element.classes == 0 end
  pandoc.Blocks({ block }):walk({ Header = found, Cite = found, Note = found, Math = found, CodeBlock = found, Code = code })
  return alone
end

local function written(blocks)
  local mixed, run = pandoc.Blocks({}), pandoc.Blocks({})
  local function end_run()
    if #run == 0 then return end
    local document = draw.finish(pandoc.Pandoc(pandoc.Blocks({ EDGE }) .. run .. { EDGE }))
    local text = pandoc.write(document, WRITER, { wrap_text = "none" }):match("^x\n(.*\n)x%s*$")
    mixed:insert(pandoc.RawBlock(FORMAT, text or ""))
    run = pandoc.Blocks({})
  end
  for _, block in ipairs(blocks) do
    if stands_alone(block) then
      run:insert(block)
    else
      end_run()
      mixed:insert(block)
    end
  end
  end_run()
  return mixed
end

local function save(name, text)
  local file = assert(io.open(name, "wb"))
  assert(file:write(text))
  assert(file:close())
end

-- Fills in a chapter, with `convert` unless it is kept. `earlier` is all that it may take from the chapters before it.
function M.fill(chapter, earlier, convert)
  if not WRITER then return convert() end
  local name, context = chapter.id .. "/" .. FORMAT .. ".json", pandoc.utils.sha1(pandoc.json.encode(earlier))
  local file = io.open(name, "rb")
  local record = file and pandoc.json.decode(file:read("a"), false)
  if file then file:close() end
  if not record or record.context ~= context then
    convert()
    local parts = { pandoc.Div(chapter.findings), pandoc.Div(written(chapter.blocks)), pandoc.Plain({ pandoc.Cite({}, chapter.cited) }) }
    record = { context = context, labels = chapter.labels, lends = chapter.lends, parts = pandoc.write(pandoc.Pandoc(parts), "json") }
    save(name, pandoc.json.encode(record))
  end
  local findings, body, cited = table.unpack(pandoc.read(record.parts, "json").blocks)
  chapter.findings, chapter.blocks, chapter.cited = findings.content, body.content, cited.content[1].citations
  chapter.labels, chapter.lends = record.labels, record.lends
end

function M.marked(chapter, blocks)
  return FORMAT == "typst" and { pandoc.Div(blocks, { class = "chapter", folder = chapter.id }) } or blocks
end

-- Moves each marked chapter into cN/chapter.typ, for typeset.py. Its headings stay, for the contents and the headers.
function M.set_apart(document)
  for index, block in ipairs(document.blocks) do
    if block.t == "Div" and block.classes[1] == "chapter" then
      local folder = block.attributes.folder
      save(folder .. "/chapter.typ", pandoc.write(pandoc.Pandoc(block.content), WRITER, { wrap_text = "none" }))
      local call = pandoc.Blocks({ pandoc.RawBlock("typst", ('#sb-chapter("%s")['):format(folder)) })
      block.content:walk({ Header = function(header) call:insert(header) end })
      local source = pandoc.write(pandoc.Pandoc(call), WRITER, { wrap_text = "none" })
      document.blocks[index] = pandoc.RawBlock("typst", source .. "\n]")
    end
  end
  return document
end

return M
