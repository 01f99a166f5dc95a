"""Forecasts of a motion record, and the Go and No-Go calls that follow."""
