#let theme = rgb("#14466b")
#let assumed = rgb("#fdf2e6")
#let quiet = luma(95)
#let is-book = $if(book)$true$else$false$endif$
#let doc-title = [$title$]

#set document(title: doc-title, date: none)
#set text(
  font: ("Libertinus Serif", "DejaVu Sans", ..json(bytes(sys.inputs.at("fonts", default: "[]")))),
  size: 10.5pt, lang: "en", region: "GB", fallback: false,
)
#set smartquote(enabled: false)
#set par(justify: true, leading: 0.62em, spacing: 0.95em)
#let margins = (x: 25mm, top: 26mm, bottom: 24mm)
#set page(paper: "$paper$", margin: margins)
#show math.equation: set text(font: "New Computer Modern Math", fallback: true)
#show link: set text(fill: theme)
#show raw: set text(size: 8.3pt, fallback: true)
#show raw.where(block: true): set block(fill: luma(246), inset: 7pt, width: 100%)
#show raw.where(block: true): set par(justify: false)
#show regex("\\S{70,}"): run => run.text.clusters().join(sym.zws)
// A unit stays in one piece, and on the line of its number.
#show regex("\\b\\p{L}{1,3}/\\p{L}{1,3}\\b|[\\d.,]*\\d (s|h|m|t|cm|mm|kN|N|MPa)\\b"): box
#show heading: set par(justify: false)
#show heading: set text(fill: theme, hyphenate: false)
#show heading: set block(above: 1.5em, below: 0.85em)
#show heading.where(level: 1): set text(size: if is-book { 19pt } else { 14pt })
#show heading.where(level: 2): set text(size: if is-book { 13pt } else { 11.5pt })
// In a book these headings follow on the same page, and every other starts a new one.
#let runs-on = (<summary>, <revisions>, <symbols>, <provenance>, $for(runs-on)$<$runs-on$>, $endfor$)
#show heading.where(level: 1): it => {
  if is-book and it.has("label") and it.label not in runs-on { pagebreak(weak: true) }
  else if it.has("label") and it.label in (<bibliography>, <provenance>) { place.flush() }
  it
}
// A short list stays on one page.
#show list: it => context block(breakable: measure(it, width: 160mm).height > 60mm, it)
#set table(
  inset: (x: 4pt, y: 3.6pt),
  stroke: (_, y) => (top: if y == 0 { 0.7pt }, bottom: 0.3pt + luma(205)),
)
#set table.hline(stroke: 0.5pt)
#show table.cell.where(y: 0): set text(weight: "bold")

#let horizontalrule = line(length: 100%, stroke: 0.4pt + quiet)
#let divider() = horizontalrule
#let sb-number(n) = [#n#h(0.7em)]
#let sb-box(fill, edge, body) = block(width: 100%, fill: fill, stroke: (left: 2pt + edge), inset: 8pt, body)
#let sb-findings = sb-box.with(rgb("#eef4f9"), theme)
#let sb-note = sb-box.with(luma(246), luma(160))
#let sb-warning = sb-box.with(rgb("#fdf2e6"), rgb("#d55e00"))
#let sb-table-notes(body) = block(above: 0.6em, below: 1.4em, { set text(size: 8.5pt); set par(leading: 0.5em); body })
#let sb-unclean = text.with(fill: rgb("#a84300"))
#let sb-study(body) = block(below: 1.2em, text(fill: quiet, style: "italic", body))
#let sb-finding-title(body) = block(above: 1.3em, below: 0.7em, sticky: true, strong(body))
#let sb-references(body) = { set par(justify: false, hanging-indent: 1.5em); body }
// An equation that is too wide for the page, with its number, is set smaller.
#let sb-equation(number, body) = block(width: 100%, layout(page => {
  let room = page.width - if number == "" { 0pt } else { 2 * measure(number).width + 10pt }
  set text(size: 1em * calc.min(1, calc.max(room, page.width / 2) / calc.max(measure(body).width, 1pt)))
  show math.equation: set block(breakable: measure(body).height > 80mm)
  set math.equation(numbering: if number != "" { (..) => number })
  body
}))
#let sb-tight(body) = { set text(top-edge: "bounds", bottom-edge: "bounds"); set par(leading: 0pt); body }
#let sb-frame(body, ..look) = math.class("normal", h(3pt) + box(outset: 2.5pt, ..look, sb-tight(body)) + h(3pt))
#let sb-strut(body) = context math.class("normal", hide(box(sb-tight(body))) + h(-measure(body).width))
// A figure with a caption floats, so that the text fills the page on which it finds no room.
// One that is a little too tall to share a page with another is set smaller.
#let sb-figure(side, picture, caption, anchor) = context {
  let floats = side != none
  let share = (page.height - 90mm) / 2 / calc.max(measure(picture, width: 160mm).height, 1pt)
  let picture = if floats and 0.8 < share and share < 1 { scale(share * 100%, reflow: true, picture) } else { picture }
  let body = block(width: 100%, breakable: false, above: 1.3em, below: 1.4em, {
    anchor
    align(center, picture)
    block(above: 0.5em, width: 100%, align(center, box(align(left, text(size: 9.5pt, caption)))))
  })
  if floats { place(side, float: true, clearance: 1.4em, body) } else { body }
}
#let sb-sign-off(body) = { show table.cell.where(y: 1): it => block(height: 10mm, it); body }
#let sb-table(size, short, caption, body) = block(width: 100%, breakable: not short, above: 1.3em, below: 1.4em, {
  block(sticky: true, below: 0.6em, text(size: 9.5pt, caption))
  set text(size: size, hyphenate: false, number-width: "tabular")
  set par(justify: false, leading: 0.5em)
  set table.cell(breakable: false)
  body
})
#let sb-brief(body) = { set text(size: 9.3pt); set par(leading: 0.48em, spacing: 0.66em, justify: false); body }
#let sb-contents(book, has-parts) = {
  heading(outlined: false, bookmarked: true)[Contents]
  show outline.entry.where(level: 1): set block(above: if book { 1em } else { 0.65em })
  show outline.entry.where(level: 1): set text(weight: if book { "bold" } else { "regular" })
  set par(justify: false)
  set text(size: 10pt) if has-parts
  let entries = outline(title: none, depth: if has-parts { 1 } else { 2 }, indent: 1.3em)
  // A report's few entries stand in two columns, on one page.
  if is-book { entries } else {
    context {
      let height = measure(entries, width: 74mm).height / 2 + 2.2em
      if height.to-absolute() > 60mm { entries } else { block(height: height, breakable: false, columns(2, gutter: 10mm, entries)) }
    }
  }
}
// A chapter of a book is set apart by typeset.py, with these two, and sb-chapter then takes in its pages.
#let sb-link-by-name(target, ..body) = link(if type(target) == label { "label:" + str(target) } else { target }, ..body)
#let sb-find-labels(..names) = place(context [#metadata(names.pos().map(name => query(label(name)).map(element => {
  let at = element.location().position()
  (name: name, page: at.page, x: at.x.pt(), y: at.y.pt())
}).at(0, default: ())).flatten()) <sb-labels>])

// The document starts here.
#let sb-chapter(folder, outline) = {
  let headings = outline.children.filter(child => child.func() == heading).map(one => (str(one.label), one)).to-dict()
  let put(at, body) = place(top + left, dx: at.x * 1pt - margins.x, dy: at.y * 1pt - margins.top, body)
  for (index, sheet) in json(folder + "/places.json").enumerate() {
    page({
      show heading: none
      context put((x: 0, y: 0), image(folder + "/chapter.pdf", page: index + 1, width: page.width, height: page.height))
      for at in sheet.labels { put(at, headings.at(at.name, default: [#metadata(none)#label(at.name)])) }
      for at in sheet.links {
        let target = if at.target.starts-with("label:") { label(at.target.slice("label:".len())) } else { at.target }
        put(at, link(target, box(width: at.width * 1pt, height: at.height * 1pt)))
      }
    })
  }
}
#set page(
  header: context {
    let chapters = heading.where(level: 1)
    let (before, after) = if is-book { (query(chapters.before(here())), query(chapters.after(here()))) } else { ((), ()) }
    let running = if before.len() > 0 { before.last().body } else { doc-title }
    let opens = after.len() > 0 and after.first().location().page() == here().page()
    set par(justify: false)
    if not opens and here().page() > 1 { text(size: 9pt, fill: quiet, running) }
  },
  footer: context text(size: 9pt, fill: quiet)[$footer$#h(1fr)#counter(page).display("1 / 1", both: true)],
)

#[
  #set par(justify: false)
  #set text(hyphenate: false)
$if(logo)$
  #image("$logo$", width: 55mm, height: 16mm, fit: "contain")
$endif$
  #block(below: 0.7em, text(size: 22pt, weight: "bold", fill: theme, doc-title))
  #line(length: 100%, stroke: 1.2pt + theme)
$if(subtitle)$
  #block(above: 0.7em, text(size: 13pt)[$subtitle$])
$endif$
$if(notice)$
  #sb-warning[$notice$]
$endif$
  #set text(size: 9.5pt)
  #grid(
    columns: (auto, 1fr, auto, 1fr), column-gutter: 1em, row-gutter: 0.6em,
$for(details)$
    text(fill: quiet)[$details.name$], [$details.value$],
$endfor$
  )
]

$body$
