"""Typed cases. A study's inputs are a subclass of `Case`, built from the field types here."""

from .block import Block
from .fields import Count, DataFile, Name, NonNegative, Number, OneOrMany, Positive, Range, Values, Vector
from .model import Case, TableCase
from .scale import Usual
from .validation import validate
from .work import Work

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
    "Usual",
    "Values",
    "Vector",
    "Work",
    "validate",
]
