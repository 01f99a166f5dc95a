-- Builds the document that manifest.json describes: title page, findings, chapters, bibliography, provenance.
package.path = pandoc.path.directory(PANDOC_SCRIPT_FILE) .. "/?.lua"
local chapters = require("chapters")
local draw = require("draw")

local function box(class, blocks)
  return pandoc.Div(blocks, { class = class })
end

local function heading(text, id)
  return pandoc.Header(1, draw.words(text), { id = id })
end

local function summary(manifest, bound)
  local blocks = pandoc.Blocks({ heading("Summary of findings", "summary") })
  for _, chapter in ipairs(bound) do
    if manifest.book then
      local name = draw.words(chapter.number .. ". " .. chapter.entry.title)
      blocks:insert(box("finding-title", { pandoc.Plain(pandoc.Link(name, "#" .. chapter.id)) }))
    end
    if chapter.entry.notice ~= "" then
      blocks:insert(box("warning", { pandoc.Para(draw.words(chapter.entry.notice)) }))
    elseif #chapter.findings > 0 then
      blocks:extend(chapter.findings)
    elseif manifest.book then
      blocks:insert(pandoc.Para(draw.words("This chapter gives no summary.")))
    else
      return pandoc.Blocks({})
    end
  end
  return blocks
end

local function opening(chapter)
  local entry = chapter.entry
  local title = entry.title .. (entry.notice ~= "" and " (not current)" or "")
  local blocks = pandoc.Blocks({ draw.numbered(pandoc.Header(1, draw.words(title), { id = chapter.id }), chapter.number) })
  blocks:insert(box("study", { pandoc.Para(draw.words(entry.study .. " · case " .. entry.id)) }))
  if entry.notice ~= "" then
    blocks:insert(box("warning", { pandoc.Para(draw.words(entry.notice)) }))
  end
  if #chapter.findings > 0 then
    blocks:insert(box("findings", chapter.findings))
  end
  return blocks
end

function Pandoc()
  local file = assert(io.open("manifest.json", "rb"))
  local manifest = pandoc.json.decode(file:read("a"), false)
  file:close()

  local bound, cited = chapters.read(manifest)
  local blocks = summary(manifest, bound)
  blocks:extend(draw.contents(manifest.book))
  for _, chapter in ipairs(bound) do
    blocks:extend(manifest.book and opening(chapter) or {})
    blocks:extend(chapter.blocks)
  end
  if #cited > 0 then
    blocks:extend({ heading("Bibliography", "bibliography"), pandoc.Div({}, { id = "refs" }) })
  end
  blocks:insert(heading("Provenance", "provenance"))
  blocks:extend(chapters.parse(manifest.provenance):walk({ Table = function(t) return draw.table(t, "", "") end }))

  local meta = { book = manifest.book, paper = manifest.paper, lang = "en-GB", details = pandoc.List() }
  for _, key in ipairs({ "title", "subtitle", "notice", "footer" }) do
    meta[key] = manifest[key] ~= "" and draw.words(manifest[key]) or nil
  end
  for _, pair in ipairs(manifest.details) do
    meta.details:insert({ name = draw.words(pair[1]), value = draw.words(pair[2]) })
  end
  meta.pagetitle = meta.title
  meta.logo = manifest.logo ~= "" and manifest.logo or nil
  meta.bibliography = pandoc.List(manifest.bibliography)
  meta.nocite = pandoc.Inlines({ pandoc.Cite({}, cited) })
  meta["link-citations"] = true
  return draw.finish(pandoc.utils.citeproc(pandoc.Pandoc(blocks, meta)))
end
