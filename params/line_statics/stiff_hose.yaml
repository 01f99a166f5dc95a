extends: jumper_hose.yaml
title: The jumper hose with its bending stiffness
description: >-
  van Bergen (2022), section 8.2.3, gives bending stiffness to the winner of his first design study, and sets it beside
  the hose without any at four distances between the crawler (end A) and the riser (end B). Both ends are pinned.
hose: {modules: 25, modules_per_section: 3, start_section: 1, ei_n_m2: 2.0e+5}
span_m: 100
rise_m: 100
bending: true
other_spans_m: [50, 150, 200]
input_sources:
  hose.modules: van Bergen (2022), Table 8.1
  hose.modules_per_section: van Bergen (2022), Table 8.1
  hose.start_section: van Bergen (2022), Table 8.1
  rise_m: van Bergen (2022), Table 8.1
  span_m: van Bergen (2022), section 8.2.3
  other_spans_m: van Bergen (2022), section 8.2.3
  bending: van Bergen (2022), section 8.2.3
assumed:
  hose.ei_n_m2: our copy of the thesis has no value in its Table B.5, so this is that of the hose in motion.
published_conclusions:
  - claim: The nearer the crawler is to the riser, the more bending stiffness changes the shape of the hose.
    source: van Bergen (2022), section 8.2.3
    measure: Distance between the shapes with and without bending, which the thesis judges from figures (m)
    holds_if:
      - {result: other_spans.shift_by_bending_m.0, above: shift_by_bending_m, name: At 50 m}
      - {result: shift_by_bending_m, above: other_spans.shift_by_bending_m.1, name: At 100 m}
      - {result: other_spans.shift_by_bending_m.1, above: other_spans.shift_by_bending_m.2, name: At 150 m}
  - claim: At 50 m the stiff hose has a second shape at rest, which wraps the other way.
    source: van Bergen (2022), section 8.2.3
    note: Seabook starts from the hose without bending, and seeks no other shape.
