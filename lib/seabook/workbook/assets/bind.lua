-- Builds the document that manifest.json describes: title page, findings, symbols, chapters, appendix, bibliography, provenance.
package.path = pandoc.path.directory(PANDOC_SCRIPT_FILE) .. "/?.lua"
local chapters = require("chapters")
local draw = require("draw")
local formulas = require("formulas")
local kept = require("kept")
local summary = require("summary")
local box, heading = draw.box, draw.heading

local function tables(markdown)
  return chapters.parse(markdown):walk({ Table = function(element) return draw.table(element, "", "") end })
end

local function section(title, id, markdown)
  return markdown ~= "" and pandoc.Blocks({ heading(title, id) }) .. tables(markdown) or {}
end

local function symbols(manifest)
  local function fail(problem) error("seabook: " .. problem, 0) end
  return formulas.restored(chapters.parse(manifest.symbols), manifest.symbol_formulas)
    :walk({ Table = function(element) return draw.table(element, "", "") end })
    :walk(formulas.typeset(manifest.symbol_formulas, { id = "symbols", labels = {} }, "", fail))
end

local function part_opening(bound, first, number)
  local title = pandoc.Strong(draw.words("Part " .. number .. ": " .. bound[first].entry.part))
  local blocks = pandoc.Blocks({ pandoc.Header(1, { title }, { id = "part-" .. number }) })
  if bound[first].entry.introduction ~= "" then blocks:insert(pandoc.Para(draw.words(bound[first].entry.introduction))) end
  return blocks
end

-- A table whose label starts with "published" sets a whole series of published values beside the computed ones.
local function appendix(manifest, bound)
  local blocks, series = tables(manifest.comparisons), pandoc.Inlines({})
  for _, chapter in ipairs(manifest.book and bound or {}) do
    local own = pandoc.List()
    for label, target in pairs(chapter.labels) do
      if label:match("^tbl%-published") and not label:match("^tbl%-published.conclusions") and chapter.entry.notice == "" then own:insert(target) end
    end
    own:sort(function(a, b) return #a.id < #b.id or #a.id == #b.id and a.id < b.id end)
    for _, target in ipairs(own) do
      series:extend({ pandoc.Str(#series > 0 and ", " or "Whole series stand side by side in "), pandoc.Link(target.text, "#" .. target.id) })
    end
  end
  if #series > 0 then blocks:insert(1, pandoc.Para(series .. { pandoc.Str(".") })) end
  if manifest.misprints ~= "" then
    blocks:extend(pandoc.Blocks({ heading("Misprints and errors in the sources", "misprints", 2) }) .. tables(manifest.misprints))
  end
  if #blocks > 0 then blocks:insert(1, heading("Appendix: published values", "appendix")) end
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
  local blocks, parts, runs_on = pandoc.Blocks({ box("sign-off", tables(manifest.signatures)) }), 0, pandoc.List()
  blocks:extend(summary.blocks(manifest, bound, tables(manifest.verdicts)))
  blocks:extend(section("Revision history", "revisions", manifest.revisions))
  blocks:extend(section("Changes since the earlier revision", "changes", manifest.changes))
  blocks:extend(draw.contents(manifest.book, manifest.has_parts))
  if manifest.symbols ~= "" then
    blocks:extend(pandoc.Blocks({ heading("Symbols", "symbols") }) .. symbols(manifest))
  end
  for index, chapter in ipairs(bound) do
    local text = (manifest.book and opening(chapter) or pandoc.Blocks({})) .. chapter.blocks
    if chapter.entry.part ~= "" then
      parts = parts + 1
      runs_on:insert(chapter.id)
      text = part_opening(bound, index, parts) .. text
    end
    blocks:extend(manifest.book and kept.marked(chapter, text) or text)
  end
  blocks:extend(section("Appendix: the verdict on each limit", "all-limits", manifest.all_verdicts))
  blocks:extend(appendix(manifest, bound))
  if #cited > 0 then
    blocks:extend({ heading("Bibliography", "bibliography"), pandoc.Div({}, { id = "refs" }) })
  end
  blocks:insert(heading("Provenance", "provenance"))
  blocks:extend(tables(manifest.provenance))

  local meta = { book = manifest.book, paper = manifest.paper, lang = "en-GB", details = pandoc.List() }
  for _, key in ipairs({ "title", "subtitle", "notice", "footer" }) do
    meta[key] = manifest[key] ~= "" and draw.words(manifest[key]) or nil
  end
  for _, pair in ipairs(manifest.details) do
    meta.details:insert({ name = draw.words(pair[1]), value = draw.words(pair[2]) })
  end
  meta["runs-on"] = runs_on
  meta.pagetitle = meta.title
  meta.logo = manifest.logo ~= "" and manifest.logo or nil
  meta.bibliography = pandoc.List(manifest.bibliography)
  meta.nocite = pandoc.Inlines({ pandoc.Cite({}, cited) })
  meta["link-citations"] = true
  return kept.set_apart(draw.finish(pandoc.utils.citeproc(pandoc.Pandoc(blocks, meta))))
end
