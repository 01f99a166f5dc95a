-- Reads each chapter's Markdown, numbers its sections, equations, figures and tables, and resolves references.
local draw = require("draw")
local formulas = require("formulas")
local kept = require("kept")
local M = {}

-- As JupyterLab reads Markdown, and with no way for text to pass as HTML, TeX, Typst or metadata.
local MARKDOWN = "markdown-raw_html-raw_tex-raw_attribute-yaml_metadata_block-pandoc_title_block"
  .. "-tex_math_dollars-latex_macros-native_divs-native_spans-blank_before_header-blank_before_blockquote-simple_tables-multiline_tables"
  .. "-fancy_lists-example_lists-implicit_header_references+lists_without_preceding_blankline+gfm_auto_identifiers"
local KINDS = { fig = "Figure", tbl = "Table", eq = "equation" }

local function fail(chapter, message)
  error("seabook: " .. message .. " (" .. chapter.entry.id .. ")", 0)
end

function M.parse(markdown)
  return pandoc.read(markdown, MARKDOWN).blocks:walk({
    CodeBlock = function(block)
      if block.classes[1] == "seabook-html" then
        local bare = function(element) return element.content end
        return pandoc.read(block.text, "html").blocks:walk({ Div = bare, Span = bare, Link = bare })
      end
    end,
  })
end

-- Only the chapter's own pictures: embedding would otherwise take in any file or address that is named.
local function own_pictures(chapter)
  return {
    Image = function(image)
      if not chapter.entry.pictures[image.src] then
        return pandoc.Emph(draw.words("[picture not included: " .. image.src:sub(1, 80) .. "]"))
      end
      return pandoc.Image(image.caption, chapter.id .. "/" .. image.src)
    end,
  }
end

-- Prose that an earlier chapter of the same study has word for word is replaced by a pointer to it, all in one place.
-- By the digest of each section of those chapters, `seen` has the labels of its chapter.
local function without_repeats(chapter, top, seen)
  local sections = pandoc.List({ pandoc.Blocks({}) })
  for _, block in ipairs(chapter.blocks) do
    if block.t == "Header" and block.level == top then sections:insert(pandoc.Blocks({})) end
    sections[#sections]:insert(block)
  end
  local blocks, pointer = pandoc.Blocks({}), nil
  for index, section in ipairs(sections) do
    local only_prose = true
    section:walk({ Table = function() only_prose = false end, Image = function() only_prose = false end })
    if index > 1 and only_prose and #pandoc.utils.stringify(section) > 400 then
      local digest = pandoc.utils.sha1(pandoc.write(pandoc.Pandoc(section), "json"))
      local lender = seen[digest] or chapter.lends:includes(digest) and chapter.labels
      if lender then
        local label = "earlier-" .. section[1].identifier
        chapter.borrowed[label] = { lender, section[1].identifier }
        chapter.lenders:insert(lender)
        local link = pandoc.Link({}, "#" .. label)
        if pointer then
          local about = pandoc.text.lower(pandoc.utils.stringify(section[1]))
          blocks[pointer] = pandoc.Para(blocks[pointer].content .. { pandoc.Space() } .. draw.words("For the " .. about .. ", see") .. { pandoc.Space(), link, pandoc.Str(".") })
          section = {}
        else
          pointer, section = #blocks + 2, { section[1], pandoc.Para({ pandoc.Str("See "), link, pandoc.Str(".") }) }
        end
      elseif chapter.entry.notice == "" then
        chapter.lends:insert(digest)
      end
    end
    blocks:extend(section)
  end
  return blocks
end

-- The rows of a design basis whose source is in bold.
local function mark_assumed(element)
  for _, row in ipairs(element.bodies[1] and element.bodies[1].body or {}) do
    local source = row.cells[#row.cells].contents[1]
    if source and source.content[1] and source.content[1].t == "Strong" then
      row.classes:insert("assumed")
      for _, cell in ipairs(FORMAT == "typst" and row.cells or {}) do cell.attributes["typst:fill"] = "assumed" end
    end
  end
end

local function number(chapter, top, book)
  local prefix, counts, depth = book and chapter.number .. "." or "", { fig = 0, tbl = 0 }, {}
  local function register(kind, label)
    counts[kind] = counts[kind] + 1
    local n = prefix .. counts[kind]
    local id = chapter.id .. "-" .. kind .. "-" .. counts[kind]
    chapter.labels[label] = { id = id, text = KINDS[kind] .. "\u{a0}" .. n }
    return id, n
  end
  local function numbered_table(element, label)
    local id, n = register("tbl", label)
    if label:match("^tbl%-inputs") then mark_assumed(element) end
    return draw.table(element, id, "Table " .. n), false
  end
  return chapter.blocks:walk({
    traverse = "topdown",
    Header = function(header)
      local level = math.max(header.level - top + 1, 1)
      for i = 1, level - 1 do depth[i] = depth[i] or 1 end
      depth[level] = (depth[level] or 0) + 1
      depth = { table.unpack(depth, 1, level) }
      local n = prefix .. table.concat(depth, ".")
      local id = chapter.id .. "-s" .. table.concat(depth, "-")
      chapter.labels[header.identifier] = { id = id, text = "Section\u{a0}" .. n, keeps_text = true }
      return draw.numbered(pandoc.Header(level + (book and 1 or 0), header.content, { id = id }), n), false
    end,
    Figure = function(figure)
      local id, n = register("fig", figure.identifier)
      return draw.figure(figure, id, "Figure " .. n), false
    end,
    Div = function(div)
      if div.classes[1] == "table" and div.content[1].t == "Table" then
        return numbered_table(div.content[1], div.identifier)
      end
    end,
    Table = function(element) return numbered_table(element, "") end,
  })
end

local function resolve(chapter, cited)
  return {
    Cite = function(cite)
      if cite.citations[1].mode == "AuthorInText" then return cite.content end -- a bare @ is ordinary text
      cited:extend(cite.citations)
    end,
    Link = function(link)
      local label = link.target:match("^#(.+)")
      if not label then
        return link.target:match("^https?://") and link or link.target:match("^mailto:") and link or link.content
      elseif label:match("^ref%-") then
        cited:insert(pandoc.Citation(label:sub(5), "NormalCitation"))
        return link
      end
      local borrowed = chapter.borrowed[label]
      local target = borrowed and borrowed[1][borrowed[2]] or chapter.labels[label] or chapter.labels[label:lower()]
      for _, lender in ipairs(chapter.lenders) do target = target or lender[label] end
      if target and target.number and link.attributes.form then -- by \ref or \eqref
        return pandoc.Link(draw.words((link.attributes.form:gsub("%%s", function() return target.number end))), "#" .. target.id)
      elseif target then
        local own_words = target.keeps_text and #link.content > 0
        return pandoc.Link(own_words and link.content or { pandoc.Str(target.text) }, "#" .. target.id)
      elseif KINDS[label:match("^(%a+)%-")] then
        fail(chapter, "the text refers to '" .. label .. "', but nothing in the notebook has that label")
      end
      return link.content
    end,
  }
end

local function convert(chapter, book, seen)
  local entry, top = chapter.entry, 6
  chapter.blocks = formulas.restored(M.parse(entry.markdown), entry.formulas):walk(own_pictures(chapter)):walk({
    Header = function(header) top = math.min(top, header.level) end,
    Div = function(div)
      if div.classes[1] == "findings" then
        chapter.findings:extend(div.content)
        return {}
      end
    end,
  })
  chapter.blocks = without_repeats(chapter, top, seen)
  local prefix = book and chapter.number .. "." or ""
  local typeset = formulas.typeset(entry.formulas, chapter, prefix, function(problem) fail(chapter, problem) end)
  chapter.blocks = number(chapter, top, book):walk(typeset)
  chapter.findings = chapter.findings:walk(typeset):walk(resolve(chapter, chapter.cited))
  chapter.blocks = chapter.blocks:walk(resolve(chapter, chapter.cited))
end

function M.read(manifest)
  local bound, cited, of_study = pandoc.List(), pandoc.List(), {}
  for index, entry in ipairs(manifest.chapters) do
    local chapter = { entry = entry, number = tostring(index), id = "c" .. index, findings = pandoc.Blocks({}) }
    chapter.labels, chapter.borrowed, chapter.lenders = {}, {}, pandoc.List()
    chapter.cited, chapter.lends = pandoc.List(), pandoc.List()
    local seen = of_study[entry.study] or {}
    if manifest.book then
      kept.fill(chapter, seen, function() convert(chapter, true, seen) end)
    else
      convert(chapter, false, seen)
    end
    for _, digest in ipairs(chapter.lends) do seen[digest] = chapter.labels end
    of_study[entry.study] = seen
    cited:extend(chapter.cited)
    bound:insert(chapter)
  end
  return bound, cited
end

return M
