-- Puts back the formulas that math/formulas.py has taken out of the Markdown and typeset.
local draw = require("draw")
local M = {}
local HELD = "\u{e000}(%x+)\u{e001}"
local CHAPTER = "\u{e002}"

-- Each formula becomes a span that holds its TeX, by which columns are measured and repeated prose is known.
function M.restored(blocks, formulas)
  local function as_written(text)
    return (text:gsub(HELD, function(key) return formulas[key] and formulas[key].written end))
  end
  local function in_code(code)
    code.text = as_written(code.text)
    return code
  end
  return not next(formulas) and blocks or blocks:walk({
    Code = in_code,
    CodeBlock = in_code,
    Link = function(link)
      link.target, link.title = as_written(link.target), as_written(link.title)
      return link
    end,
    Str = function(word)
      local inlines, start = pandoc.Inlines({}), 1
      for from, key, after in word.text:gmatch("()" .. HELD .. "()") do
        if formulas[key] then
          if from > start then inlines:insert(pandoc.Str(word.text:sub(start, from - 1))) end
          local kind = formulas[key].is_display and "DisplayMath" or "InlineMath"
          inlines:insert(pandoc.Span({ pandoc.Math(kind, formulas[key].tex) }, { formula = key }))
          start = after
        end
      end
      if start == 1 then return nil end
      if start <= #word.text then inlines:insert(pandoc.Str(word.text:sub(start))) end
      return inlines
    end,
  })
end

local function pandoc_can_read(math)
  local _, page = pandoc.log.silence(function()
    return pandoc.write(pandoc.Pandoc({ pandoc.Plain({ math }) }), "html", { html_math_method = "mathml" })
  end)
  return page:find("<math") ~= nil
end

-- A filter that sets each formula. An equation's labels go into `chapter.labels`, and `fail` gets what cannot be set.
function M.typeset(formulas, chapter, prefix, fail)
  local function numbered(text) return (text:gsub(CHAPTER, prefix)) end
  local equations = 0
  return {
    Span = function(span)
      local formula = formulas[span.attributes.formula or ""]
      if not formula then return nil end
      if formula.refers_to then
        return pandoc.Link({}, "#" .. formula.refers_to, "", { form = formula.in_parentheses and "(%s)" or "%s" })
      end
      local math = span.content[1]
      if formula.html then
        local language = ({ typst = "typst", docx = "openxml" })[FORMAT] or "html"
        math = pandoc.RawInline(language, numbered(formula[language]))
      elseif not formula.problem then
        return {} -- it only defines macros
      elseif not (formula.is_for_pandoc and pandoc_can_read(math)) then
        fail(formula.problem)
      end
      if not formula.is_display then return math end
      equations = equations + 1
      local id = chapter.id .. "-eq-" .. equations
      for label, number in pairs(formula.labels) do
        chapter.labels[label] = { id = id, text = "equation\u{a0}(" .. numbered(number) .. ")", number = numbered(number) }
      end
      return draw.equation(math, id, numbered(formula.number or ""))
    end,
  }
end

return M
