-- The front: the conclusion and the verdicts, then the findings of every chapter, or with parts a sentence for each study.
local draw = require("draw")
local M = {}

-- With a plain space, Typst would read the number as the start of a list.
local function link(chapter)
  return pandoc.Link(draw.words(chapter.number .. ".\u{a0}" .. chapter.entry.title), "#" .. chapter.id)
end

local function notice(chapter)
  return draw.box("warning", { pandoc.Para(draw.words(chapter.entry.notice)) })
end

local function sentences_of(findings)
  local sentences = pandoc.List()
  for _, block in ipairs(findings) do
    sentences:insert(pandoc.Inlines({}))
    for _, inline in ipairs(pandoc.utils.blocks_to_inlines({ block })) do
      local last = sentences[#sentences]
      if inline.t == "Space" and pandoc.utils.stringify(last):match("%.$") then
        sentences:insert(pandoc.Inlines({}))
      else
        last:insert(inline)
      end
    end
  end
  return sentences
end

-- The first sentence that has something in bold, or failing that the first; and the first that holds the highlight.
local function headline(chapter, is_first)
  local sentences, words = sentences_of(chapter.findings), chapter.entry.highlight
  local bold = sentences:find_if(function(own) return own:find_if(function(inline) return inline.t == "Strong" end) end)
  local picked = words ~= "" and sentences:find_if(function(own) return pandoc.utils.stringify(own):find(words, 1, true) end)
  local lead = (is_first or not picked) and (bold or sentences[1]) or picked or pandoc.Inlines({})
  return picked and picked ~= lead and lead .. { pandoc.Space() } .. picked or lead
end

local function in_brief(bound, left_out)
  local blocks, told = pandoc.Blocks({}), {}
  for _, chapter in ipairs(bound) do
    if chapter.entry.part ~= "" then
      told = {}
      blocks:insert(draw.box("finding-title", { pandoc.Plain(draw.words(chapter.entry.part)) }))
    end
    if chapter.entry.notice ~= "" then
      blocks:extend({ pandoc.Para(link(chapter)), notice(chapter) })
    elseif not told[chapter.entry.study] or chapter.entry.highlight ~= "" then
      local found = headline(chapter, not told[chapter.entry.study])
      told[chapter.entry.study] = true
      blocks:insert(pandoc.Para(pandoc.Inlines({ link(chapter), pandoc.Str("."), pandoc.Space() }) .. found))
    end
  end
  blocks:insert(pandoc.Para(draw.words("Every chapter opens with its own findings and warnings, and marks the inputs that it assumes. " .. left_out)))
  return pandoc.Blocks({ draw.box("brief", blocks) })
end

local function in_full(bound, left_out)
  local blocks = pandoc.Blocks({})
  for _, chapter in ipairs(bound) do
    blocks:insert(draw.box("finding-title", { pandoc.Plain(link(chapter)) }))
    if chapter.entry.notice ~= "" then
      blocks:insert(notice(chapter))
    else
      blocks:extend(#chapter.findings > 0 and chapter.findings or { pandoc.Para(draw.words("This chapter gives no summary.")) })
    end
  end
  if left_out ~= "" then blocks:insert(draw.box("note", { pandoc.Para(draw.words(left_out)) })) end
  return blocks
end

local function is_verdict(block)
  local first = (block.t == "Para" or block.t == "Plain") and block.content[1]
  local words = first and first.t == "Strong" and pandoc.utils.stringify(first) or ""
  return words == "Every limit is met." or words:match("^%d+ of [%d,]+ limits? %a+ not %a+:$")
end

-- The table of verdicts follows the first paragraph, and takes the place of the sentence that sums them up.
local function of_report(findings, verdicts)
  local rest = findings:filter(function(block) return #verdicts == 0 or not is_verdict(block) end)
  local conclusion = #rest > 0 and { draw.box("findings", { rest:remove(1) }) } or {}
  return pandoc.Blocks(conclusion) .. verdicts .. rest
end

local function of_book(manifest, bound, verdicts)
  local conclusion = pandoc.Blocks({})
  for paragraph in manifest.conclusion:gmatch("[^\n]+") do conclusion:insert(pandoc.Para(draw.words(paragraph))) end
  local blocks = pandoc.Blocks(#conclusion > 0 and { draw.box("findings", conclusion) } or {}) .. verdicts
  return blocks .. (manifest.has_parts and in_brief or in_full)(bound, manifest.left_out)
end

function M.blocks(manifest, bound, verdicts)
  local blocks = manifest.book and of_book(manifest, bound, verdicts) or of_report(bound[1].findings, verdicts)
  if #blocks > 0 then blocks:insert(1, draw.heading("Summary of findings", "summary")) end
  return blocks
end

return M
