"""Typed cases. A study's inputs are a subclass of `Case`, built from the field types here."""

from .fields import Count, DataFile, Name, NonNegative, Number, OneOrMany, Positive, Range, Values, Vector
from .model import Block, Case, TableCase
from .validation import validate

__all__ = [
    "Block",
    "Case",
    "Count",
    "DataFile",
    "Name",
    "NonNegative",
    "Number",
    "OneOrMany",
    "Positive",
    "Range",
    "TableCase",
    "Values",
    "Vector",
    "validate",
]
