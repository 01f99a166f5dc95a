title: A transport system for launching a gravity based foundation
description: >-
  A concrete foundation of 7,000 t has to travel down a slipway. Overkamp (2019) scored three ways to carry it.
  Steel rollers are left out here, since their scores are not legible in our copy. Their total of −14 (section A.4)
  puts them last.
matrix: params/data/gbf_transport_scores.csv
weights:
  Proven technology: 4
  Risk: 3
  Engineering difficulty: 1
  Friction: 3
  Substructure: 2
  Modification: 2
  Maintenance: 2
  Sacrificial elements: 1
input_sources:
  matrix: Overkamp (2019), Table A.2
  weights: Overkamp (2019), Table A.1
published:
  - quantity: Total of the skid beams
    source: Overkamp (2019), Table A.2
    result: scores.Skid beams
    value: 13
    kind: consistency
  - quantity: Total of the airbags
    source: Overkamp (2019), Table A.2
    result: scores.Airbags
    value: -5
    kind: consistency
published_conclusions:
  - claim: Skid beams are the best way to carry the foundation.
    source: Overkamp (2019), section A.4
    measure: Weighted total, against that of the airbags
    holds_if: {result: scores.Skid beams, above: scores.Airbags}
    note: The scores and the weights are his own, so this only repeats his sum.
