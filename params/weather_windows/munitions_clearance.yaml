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
