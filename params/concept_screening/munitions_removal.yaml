title: A concept for removing munitions in shallow water
description: >-
  Unexploded munitions have to be cleared from cable routes in 1 to 10 m of tidal water. The chart and the seven
  criteria are those of in het Panhuis (2016), who chose an excavator on a pontoon. He withholds his scores and
  weights. The scores here are illustrative and model-labelled, so this ranking shows the method and neither
  confirms nor disputes his choice.
matrix: params/data/munitions_scores.csv
weights:
  Productivity: 5
  Complexity: 5
  Workability: 5
  Robustness: 5
  Area coverage: 5
  Feasibility: 5
  Costs: 5
weight_uncertainty_percent: 60
score_uncertainty_percent: 25
input_sources:
  chart.functions: in het Panhuis (2016), Table 5.6
  chart.rejected: in het Panhuis (2016), chapter 5
  chart.names: in het Panhuis (2016), section 5.7
assumed:
  matrix: >-
    illustrative, model-labelled scores from 0 to 5 (5 is best on every criterion), set from the thesis's pros and
    cons by the rules at the head of the file.
  weights: equal marks, since the thesis withholds its own.
  weight_uncertainty_percent: wide, because the weights are unknown.
  score_uncertainty_percent: about one point, because the scores are illustrative.
  chart.incompatible: read from the text of the thesis, whose section 5.7 gives only examples of such rules.
chart:
  functions:
    Base: [Seabed-based, Amphibious, Crawler on a pontoon, Vessel-based, Semi-submersible]
    Locomotion: [Wheeled, Tracked, Legged, Hybrid, none]
    Propulsion: [Towed, Self-propelled, none]
    Power: [Umbilical, Snorkel engine, Elevated engine, Vessel engine]
    Position keeping: [Dynamic positioning, Anchors, Spuds, Jack-up, Own weight]
    Tool deployment: [Wire rope, Hydraulic arm, none]
  rejected:
    Locomotion: {Wheeled: too little traction, Legged: long development, Hybrid: long development}
    Propulsion: {Self-propelled: a second propelled craft costs more}
    Position keeping: {Dynamic positioning: costly and stirs up the soil, Anchors: could land on munitions}
  incompatible:
    - {Base: [Seabed-based, Amphibious, Crawler on a pontoon], Locomotion: none}
    - {Base: [Vessel-based, Semi-submersible], Locomotion: Tracked}
    - {Base: Seabed-based, Propulsion: Towed}
    - {Base: [Amphibious, Crawler on a pontoon, Vessel-based, Semi-submersible], Propulsion: none}
    - {Base: Seabed-based, Power: Vessel engine}
    - {Propulsion: Towed, Power: [Umbilical, Snorkel engine, Elevated engine]}
    - {Base: [Seabed-based, Semi-submersible], Position keeping: [Spuds, Jack-up]}
    - {Base: [Amphibious, Crawler on a pontoon, Vessel-based], Position keeping: Own weight}
    - {Position keeping: Own weight, Tool deployment: [Wire rope, Hydraulic arm]}
    - {Position keeping: [Spuds, Jack-up], Tool deployment: none}
  names:
    1a Crawler with umbilical: [Umbilical]
    1b Snorkel crawler: [Snorkel engine]
    1c Elevated crawler: [Elevated engine]
    2a Amphibian on spuds with wire: [Amphibious, Spuds, Wire rope]
    2b Amphibian jacked up with wire: [Amphibious, Jack-up, Wire rope]
    2c Amphibian on spuds with arm: [Amphibious, Spuds, Hydraulic arm]
    2d Amphibian jacked up with arm: [Amphibious, Jack-up, Hydraulic arm]
    3a Pontoon on spuds with crane: [Crawler on a pontoon, Spuds, Wire rope]
    3b Pontoon jacked up with crane: [Crawler on a pontoon, Jack-up, Wire rope]
    3c Pontoon on spuds with excavator: [Crawler on a pontoon, Spuds, Hydraulic arm]
    3d Pontoon jacked up with excavator: [Crawler on a pontoon, Jack-up, Hydraulic arm]
    4a Vessel on spuds with wire: [Vessel-based, Spuds, Wire rope]
    4b Vessel jacked up with wire: [Vessel-based, Jack-up, Wire rope]
    4c Vessel on spuds with arm: [Vessel-based, Spuds, Hydraulic arm]
    4d Vessel jacked up with arm: [Vessel-based, Jack-up, Hydraulic arm]
    5a Semi-submersible: [Semi-submersible]
published:
  - quantity: Concepts from the chart
    source: in het Panhuis (2016), section 5.7
    result: concepts
    value: 16
    kind: calibration
    note: The rules of what cannot be combined were written with its list in view. Its abstract says fifteen.
published_conclusions:
  - claim: An excavator that carries the tools on a moored pontoon is the most promising concept.
    source: in het Panhuis (2016), abstract
    measure: The weighted sum of scores from 0 to 5 on seven criteria
    note: His scores and weights are withheld (section 6.3), and a ranking of illustrative ones cannot test his choice.
