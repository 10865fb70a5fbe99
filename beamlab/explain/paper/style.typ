#set page(paper: "a4", margin: 16mm, numbering: "1")
#set text(font: ("New Computer Modern", "STIXGeneral", "DejaVu Sans"), size: 10pt, lang: "en")
#show "--": set text(ligatures: false)
#set par(spacing: 1em, leading: 0.55em)
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading: set block(above: 1.3em, below: 0.8em)

// Fractions at full size, in a line that grows to hold them and may still break.
#let tall(formula) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  math.equation(math.display(formula.body))
}
// For TeX's \Big, pandoc calls `scale`, which would thicken the bracket and leave it no room.
#let scale(x: none, y: none, bracket) = math.stretch(bracket, size: 2.3em)
#let lead(paragraph) = block(sticky: true, paragraph)
#let picture(svg, alt, width) = block(image(bytes(svg), format: "svg", alt: alt, width: width))
#let ruled(widths, size, ..cells) = {
  let (cells, count) = (cells.pos(), widths.len())
  set text(size: size)
  set table.cell(breakable: false)
  block(breakable: cells.len() > 6 * count, table(
    columns: widths,
    align: left + horizon,
    inset: 0.5em,
    stroke: 0.4pt + gray,
    table.header(..cells.slice(0, count).map(strong)),
    ..cells.slice(count),
  ))
}
