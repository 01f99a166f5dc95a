title: Drop of the foundation in CFD
description: >-
  The foundation of Overkamp (2019) is let go as in his test of a launch in CFD (section 6.6): 10 m up, at 20°, with 5 m/s
  forward and 1 m/s down. The 10 m are taken to count from floating upright, and the top to lean forward, as off a
  slipway. He reports that the run converged and looked realistic, and prints no motions. He recommends an overset mesh
  and a plane of symmetry (section 6.7), which this run has. The launch model has the stated particulars and its own estimates
  of the water's loads, with nothing fitted to his model tests.
hull:
  profile_m: [[15.25, 0], [15.25, 10.1], [3.5, 16.75], [3.5, 60]]
mass_kg: 7.0e+6
inertia_kg_m2: 1.5e+9
kg_m: 6.54
water_density_kg_m3: 1000
analysis: drop
release: {heave_m: 10, pitch_deg: 20, surge_m_s: 5, heave_m_s: -1, pitch_deg_s: 0}
cells_along: 14
input_sources:
  mass_kg: Overkamp (2019), Table 3.1
  inertia_kg_m2: Overkamp (2019), Table 3.1
  kg_m: Overkamp (2019), Table 3.1
  water_density_kg_m3: Overkamp (2019), section 3.2.1
  release: Overkamp (2019), section 6.6
assumed:
  hull.profile_m: above the waterline, as in the launch cases.
  release.pitch_deg_s: the thesis speaks of a rate of rotation, but gives no value.
published_conclusions:
  - claim: CFD stays stable and converges at the large motions of a launch.
    source: Overkamp (2019), sections 6.6 and 6.7
    measure: Residual at the end of a time step, which he calls loosely converged at 10⁻⁴
    holds_if:
      - {result: worst_residual, below: 1.0e-4, name: Worst on the first mesh}
      - {result: second_mesh.worst_residual, below: 1.0e-4, name: On the second}
    note: >-
      These are OpenFOAM's residuals of pressure, and his were Fluent's of the mesh's motion. A small residual does not
      make the motion accurate.
  - claim: CFD takes too long to compare variants in a conceptual design.
    source: Overkamp (2019), section 6.7 and chapter 7
    measure: Computing time, which was about 10 hours for 30 s of motion
    note: Times depend on the machine, so a report holds none.
