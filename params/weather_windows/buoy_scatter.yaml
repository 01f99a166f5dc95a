title: Workability from a scatter diagram
description: >-
  The scatter diagram counts the hours of 1996 in dataset A of the environmental contour benchmark (Haselsteiner and
  others, 2021), a buoy record that comes with virocon under the MIT licence.
metocean: params/data/buoy_scatter.csv
limits: {hs_m: 1.0, tp_s: 7}
input_sources:
  metocean: Haselsteiner and others (2021), dataset A
assumed:
  limits: those of the cable landing.
