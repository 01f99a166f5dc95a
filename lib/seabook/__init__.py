"""Seabook: a Jupyter report workbook for early-phase offshore engineering."""

__version__ = "0.1.0"
