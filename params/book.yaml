title: Studies in early-phase offshore engineering
subtitle: Launch, work from a vessel, lines and hoses, recovery and the test basin
author: The Seabook maintainers
# document_number: ABC-001
# revision: A
# logo: data/logo.png
# chapters: [free_decay/gbf_pitch, line_statics]   # by default every case
parts:
  - title: Launching a foundation
    introduction: >-
      A gravity based foundation is to go down a slipway. The decay tests give its added mass and damping, which the
      launch chapters take as inputs. Potential flow and CFD show what those would be without a model test. Three
      further inputs are fitted to 18 launch tests, which also give the allowance for error that every launch carries.
      The last chapter brings all of that to the shortest safe slipway.
    chapters: [concept_screening/gbf_transport, free_decay, vessel_response/gbf, launch_cfd, slipway_launch]
  - title: Working from a vessel
    introduction: >-
      The pontoon's motions are worked out once. With the excavator's play and bending they give the wave heights in
      which its tool can work, and those limiting curves go into the weather windows. The dredger's spud is stressed
      by the same model of a floating body.
    chapters: [concept_screening, vessel_response, tool_workability, spud_fatigue, weather_windows]
  - title: Lines and hoses
    introduction: >-
      The static hose is the model of the two design sweeps. The winner of the second is the hose that then moves with
      its crawler and its riser.
    chapters: [line_statics, hose_sweep, line_dynamics]
  - title: Recovery at sea and in the basin
    introduction: >-
      The recovery uses the line of the last part, with a body at its end. The other chapters are what a test of it
      needs: a forecast of the ship's motion, a wavemaker, and a platform that replays that motion.
    chapters: [towed_recovery, motion_forecast, wavemaker, motion_platform]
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
  line_dynamics/jumper_heave: compression
  line_dynamics/jumper_range: end A can go
  towed_recovery/flume: synchronisation
symbols:
  a: Wave amplitude (m)
  A: Added mass or inertia (kg, kg m²)
  A_p, A_w: Projected area and waterplane area (m²)
  b_1, b_2: Linear and quadratic damping over the total inertia
  B: Damping (N s/m, N m s)
  C_a, C_d: Coefficients of added mass and drag
  d: Draft (m)
  D: Diameter (m)
  D_M: Miner's fatigue damage
  EA, EI: Axial and bending stiffness (N, N m²)
  F: Force (N)
  g: Gravity, 9.80665 m/s²
  h: Water depth (m)
  H, V: Horizontal and vertical tension (N)
  H_s: Significant wave height (m)
  k: Wave number (rad/m)
  K: Stiffness (N/m, N m/rad)
  l, L: Length (m)
  m_n: Spectral moment of order n
  M: Mass or inertia (kg, kg m²); with an axis, a bending moment (N m)
  S(\omega): Wave spectrum (m² s/rad)
  t, t_h, t_s: Time, the horizon of a forecast and the duration of a sea state (s)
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
  \rho: Density of the water (kg/m³)
  \sigma, \Delta\sigma: Stress and its range (Pa)
  \omega: Circular frequency (rad/s)
  \nabla: Displaced volume (m³)
  \theta, p, q, r, s, w: As defined where they are used, like every symbol that is not listed
misprints:
  Overkamp (2019):
    Table 5.1: The mean damping ratio in pitch is 0.046, not 0.06.
    Table 3.3: Equation C.3 gives an added inertia of 4.76×10⁸ kg m², not 4.06×10⁸. The damping of 1.50×10⁸ is still quadratic.
    Table 3.4: The added mass in surge is half of what equation C.2 gives, and the damping is that of pitch.
    Figure 3.10: Its speeds need a friction of 0.1 and a drag coefficient of 0.9, which is not stated.
    Equations 3.7 and B.2: The first has lost a "π −". The second's volume jumps as the base goes under.
    Equations 3.15 and 3.23: The contact moment is N (b x − a z), and the drag moment has the wrong sign.
    Tables 5.3 and 5.4: The computed columns leave the height of the centre of gravity out of a lever, and let the contact pull. The entry speeds belong to 0.13 m of travel.
  in het Panhuis (2016):
    Equation 2.10: The exponent of the peak factor is garbled.
    Table 9.2, equation G.4: The angles give 5.97 cm, not 5.0 cm; the equation gives 0.076°, not 0.084°.
    Equations 10.1 and 10.2: The matrices' entries are out of line. They are derived anew from point springs.
    Appendix F: The weights add up to 507.3 t, not 527.3 t, with their centre at x = 17.33 m and z = 1.45 m.
  de Reus (2016):
    Barge's inertias: That in roll is ten times too large, and that in pitch ten times too small.
    Spud's stiffness: The quoted value is for a free length of 7.5 m, not 18 m.
    Equations 3.18, 3.32 and 3.63 to 3.66: The first lacks the beam. The second has the wrong sign between sway and roll. The others have 3/8 for 8/3.
    Equations 4.14 to 4.21: These moments are not those of the beam.
    Equation 4.35: It counts cycles, and is no probability.
    Equations 5.5, 5.7 and 5.8: The first lacks 2π, and the others have the wrong S–N constants.
    Detail category: It is 71 in chapter 4 and 112 in chapter 5.
  van Bergen (2022):
    Heights: They are measured from the crawler's connection, not from the seabed.
    Equations 7.1 to 7.3: They are garbled. The 45° limit is taken in radians, which makes it 31.7°.
    Table 7.8: The lengths in rows 3 and 4 are swapped.
    Table 7.12: The winner's score is 537.58, not 547.04.
    Table 8.12: The later results follow from 149.713 kg/m, not 154.27 kg/m.
    Table 9.28: The last offset is 290 m, not 200 m.
    Table 11.6: The first speed is 0.154 m/s, not 0.16 m/s. Four other speeds do not follow from their times.
  McPhee (2019):
    Table 2.1: The mean height of sea state 5 is 3.25 m, not 3.75 m.
    Equations 2.13 and 2.15: The significant height must be squared.
    Equations 3.5 and 3.6: They need the radius, not the diameter.
    Equations 3.12 and 3.15: The first leaves a sunken sphere no area. In the second the wave's elevation cancels.
    Equation 5.10: The right-hand side is zero below the wedge. Sixteen modes are 13% low for a blunt wedge.
    Section 5.2: The actuator's speed is too low by a factor of π.
    Equations 5.18 and 5.19: The joints' y is √3/2 times the radius.
    Section 5.4.2: The origin shifts by 17.38 mm, not 17.32 mm. No single heave of 163 mm bounds the workspace, and 20° about both axes is beyond the joints.
