-- The findings at the front: those of every chapter, or in a book with parts, one sentence for each study.
local draw = require("draw")
local M = {}

-- With a plain space, Typst would read the number as the start of a list.
local function link(chapter)
  return pandoc.Link(draw.words(chapter.number .. ".\u{a0}" .. chapter.entry.title), "#" .. chapter.id)
end

local function notice(chapter)
  return draw.box("warning", { pandoc.Para(draw.words(chapter.entry.notice)) })
end

-- The first sentence that has something in bold, or failing that the first.
local function headline(findings)
  local sentences = pandoc.List({ pandoc.Inlines({}) })
  for _, inline in ipairs(pandoc.utils.blocks_to_inlines({ findings[1] })) do
    local last = sentences[#sentences]
    if inline.t == "Space" and pandoc.utils.stringify(last):match("%.$") then
      sentences:insert(pandoc.Inlines({}))
    else
      last:insert(inline)
    end
  end
  local bold = sentences:find_if(function(own) return own:find_if(function(inline) return inline.t == "Strong" end) end)
  return bold or sentences[1]
end

local function in_brief(bound)
  local blocks, told = pandoc.Blocks({}), {}
  for _, chapter in ipairs(bound) do
    if chapter.entry.part ~= "" then
      told = {}
      blocks:insert(draw.box("finding-title", { pandoc.Plain(draw.words(chapter.entry.part)) }))
    end
    if chapter.entry.notice ~= "" then
      blocks:extend({ pandoc.Para(link(chapter)), notice(chapter) })
    elseif not told[chapter.entry.study] then
      told[chapter.entry.study] = true
      blocks:insert(pandoc.Para(pandoc.Inlines({ link(chapter), pandoc.Str("."), pandoc.Space() }) .. headline(chapter.findings)))
    end
  end
  blocks:insert(pandoc.Para(draw.words("These are from each study's first case in a part. Every chapter opens with its own findings and warnings, and marks the inputs that it assumes.")))
  return pandoc.Blocks({ draw.box("brief", blocks) })
end

local function in_full(manifest, bound)
  local blocks = pandoc.Blocks({})
  for _, chapter in ipairs(bound) do
    if manifest.book then blocks:insert(draw.box("finding-title", { pandoc.Plain(link(chapter)) })) end
    if chapter.entry.notice ~= "" then
      blocks:insert(notice(chapter))
    elseif #chapter.findings > 0 then
      blocks:extend(chapter.findings)
    elseif manifest.book then
      blocks:insert(pandoc.Para(draw.words("This chapter gives no summary.")))
    end
  end
  return blocks
end

function M.blocks(manifest, bound)
  local blocks = manifest.has_parts and in_brief(bound) or in_full(manifest, bound)
  if manifest.left_out ~= "" then blocks:insert(draw.box("note", { pandoc.Para(draw.words(manifest.left_out)) })) end
  if #blocks > 0 then blocks:insert(1, draw.heading("Summary of findings", "summary")) end
  return blocks
end

M.link = link

return M
