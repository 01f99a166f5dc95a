title: Studies in early-phase offshore engineering
subtitle: Launch, work from a vessel, lines and hoses, recovery and the test basin
conclusion: >-
  The chapters are separate examples and not one design, so the book has no single verdict. The table names each chapter
  with a limit that is not met or not settled, and the sentences below it give the conclusion of each study.
author: The Seabook maintainers
# client: The client's name
# document_number: ABC-001
# revisions: [{revision: A, description: For review}]
# formats: [html, pdf, docx, xlsx]
# logo: data/logo.png
# chapters: [free_decay/gbf_pitch, line_statics]   # by default every case
parts:
  - title: Launching a foundation
    introduction: >-
      A gravity based foundation is to go down a slipway. The decay tests give its added mass and damping, which the
      launch chapters take as inputs. Potential flow shows what those would be without a model test. Three
      further inputs are fitted to 18 launch tests, which also give the allowance for error that every launch carries.
      The last chapter brings all of that to the shortest safe slipway.
    chapters: [concept_screening/gbf_transport, free_decay, vessel_response/gbf, launch_cfd, slipway_launch]
  - title: Working from a vessel
    introduction: >-
      The pontoon's motions are worked out once. With the excavator's play and bending they give the wave heights in
      which its tool can work, and those limiting curves go into the weather windows. The dredger's spud is stressed
      by the same model of a floating body, which also carries the crane of a lift.
    chapters: [concept_screening, vessel_response, tool_workability, spud_fatigue, lift, weather_windows]
  - title: Lines and hoses
    introduction: >-
      The static hose is the model of the two design sweeps. The winner of the second is the hose that then moves with
      its crawler and its riser.
    chapters: [line_statics, hose_sweep, line_dynamics]
  - title: Moored floaters
    introduction: >-
      A hull and its lines act on each other, in wind, current and waves. The barge is made up, and is solved in the
      frequency domain. The spar is a public design, and is simulated in time beside the results of two other programs.
    chapters: [mooring]
  - title: Recovery at sea and in the basin
    introduction: >-
      The recovery uses the moving line of the hose's chapters, with a body at its end. A forecast of the ship's motion
      then chooses when to haul, at full scale. The last chapters are what a test in the basin needs: a wavemaker, and a
      platform that replays the ship's motion.
    chapters: [towed_recovery, motion_forecast, timed_recovery, wavemaker, motion_platform]
  - title: Varying the designs
    introduction: >-
      Each chapter takes the model of an earlier one and varies its inputs, to find a best design or what matters
      most.
    chapters: [parameter_sweep/slipway_launch, parameter_sweep]
highlights:
  slipway_launch/gbf_model_tests: left out of the fit
  concept_screening/munitions_removal: assumed
  spud_fatigue/csd650: the limiting Hs at this period
  weather_windows/cable_landing: simulated
  weather_windows/munitions_clearance: of the time is workable
  weather_windows/lift_campaign: the campaign takes
  line_dynamics/jumper_heave: compression
  line_dynamics/jumper_range: end A can go
  line_dynamics/jumper_range_heave: end A can go
  line_dynamics/jumper_riser: The limiting Hs
  towed_recovery/flume: synchronisation
symbols:
  a: Wave amplitude (m)
  A: Added mass or inertia (kg, kg m²)
  A_p, A_w: Projected area and waterplane area (m²)
  b_1, b_2: In a decay, linear and quadratic damping over the total inertia (1/s, and 1/m or 1/rad)
  B: Damping (N s/m, N m s); of a hull, its beam (m)
  C_a, C_d, C_m, C_s: Coefficients of added mass, drag, inertia and slamming
  d: Draft (m)
  D, D_i, D_o: Diameter, and that inside and outside a hose (m)
  D_M: Miner's fatigue damage
  E: Young's modulus (Pa)
  EA, EI: Axial and bending stiffness (N, N m²)
  F: Force (N)
  g: Gravity, 9.80665 m/s²
  h: Water depth (m)
  H, V: Horizontal and vertical tension (N)
  H_s: Significant wave height (m)
  I: Moment of inertia (kg m²); of a section, its second moment of area (m⁴)
  k: Wave number (rad/m)
  K: Stiffness (N/m, N m/rad)
  KG: Height of the centre of gravity above the keel (m)
  l, L: Length (m)
  m: Mass per length (kg/m)
  m_n: Spectral moment of order n
  M: Mass or inertia (kg, kg m²); with an axis, a bending moment (N m)
  S(\omega): Wave spectrum (m² s/rad)
  t, t_h, t_s: Time, the horizon of a forecast and the duration of a sea state (s); t is also a wall thickness (m)
  T: Period (s); in a line, tension (N)
  T_p, T_z: Peak and zero-crossing period (s)
  u, U: Velocity of the water, and of a steady current (m/s)
  x, y, z: Forward, to port and up (m); x is also any one motion
  X: Amplitude of a motion; in bold, the RAOs
  \alpha: Slope of a slipway; in weather windows, the factor for the error of forecasts
  \beta: Wave heading, with 0° following and 180° head
  \gamma: Peak factor of the JONSWAP spectrum
  \delta, \kappa: Logarithmic decrement and damping ratio
  \lambda: Scale, full size over model size
  \mu: Coefficient of friction
  \rho, \rho_a, \rho_c: Density of the water, of the air and of what fills a hose (kg/m³)
  \sigma, \Delta\sigma: Stress and its range (Pa); in a table, σ is a standard deviation
  \omega: Circular frequency (rad/s)
  \nabla: Displaced volume (m³)
  \theta, p, q, r, s, w: As defined where they are used, like every symbol that is not listed
  \mathrm{GM}, \mathrm{GZ}: Metacentric height and righting arm (m)
  \mathrm{P50}, \mathrm{P90}: The value that is not exceeded in 50% and in 90% of the outcomes
  \mathrm{RAO}: Response amplitude operator, a response per metre of wave amplitude
  \mathrm{RMS}, \mathrm{SD}: Root mean square and standard deviation
  \text{Unity check}: A value over its limit, or for a least value the inverse, rounded up. Above 1 the limit is broken
misprints: # only those that a thesis's own printed numbers prove
  Overkamp (2019):
    Figure 5.1: Its caption has a mean damping ratio of 0.06. The eight values of Table 5.1 average 0.046.
    Table 3.3: The linearised damping of 1.50×10⁸ is the value of the quadratic coefficient, equation C.10, before it is linearised.
    Table 3.4: The damping in surge repeats the value and the unit of pitch in Table 3.3.
    Figure 3.7: Its caption takes the speeds of Table 5.4 after half a diameter, which is 15.25 cm on the model. They are those after 13 cm.
  in het Panhuis (2016):
    Table 9.2: Its angles give 5.97 cm, not 5.0 cm. For the swing bearing, equation G.4 and the table's own offset give 0.076°, not 0.084°.
  de Reus (2016):
    Table 1.2: The inertia in roll is ten times the 4,173 t m² of section 3.4.1. That in pitch, 10,442 t m², is too small, since roll and pitch together cannot be less than yaw's 112,028 t m².
    Table 5.2: Its probabilities are above 1, since equation 4.35 gives an expected count.
    Section 5.6.1: It takes a detail category of 112 for the butt welds, where section 4.8.1 has 71.
  van Bergen (2022):
    Table 7.8: Row 3 gives a length of 350 m to the design that has 300 m in Table 7.9.
    Table 7.12: The winner's score is 537.58, as in Table 7.9, and not 547.04.
    Table 11.6: The first speed is 0.154 m/s, not 0.16 m/s. Four other speeds do not follow from their times.
  McPhee (2019):
    Table 2.1: The mean of the range of sea state 5 is 3.25 m, not 3.75 m. Table 2.2 scales the right value.
