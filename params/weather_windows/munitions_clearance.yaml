title: Workable days for the excavator pontoon
description: >-
  The pontoon on backhoe spuds clears a field of targets, under the limits that its workability study found. The ten
  years of weather are simulated, for an assumed sheltered coast.
metocean: params/data/simulated_coast.csv.gz
limits:
  curves: {from_case: tool_workability/excavator_pontoon, result: limiting_curves.backhoe_spuds}
duration_h: 12
tasks:
  - {name: Clear the field, duration_h: 480, can_pause: true}
assumed:
  metocean: simulated, not measured.
  tasks: illustrative.
published_conclusions:
  - claim: >-
      No mooring is workable if the limit on absolute motion is strict, but backhoe spuds or a jack-up may be if it is
      eased a little.
    source: in het Panhuis (2016), abstract
    measure: The tool's vertical and absolute amplitude at two sites
    note: >-
      His sites, his limits and his chapter on workability are withheld, and the weather here is simulated. The chapter
      on the tool's workability tests his verdicts on the two amplitudes.
