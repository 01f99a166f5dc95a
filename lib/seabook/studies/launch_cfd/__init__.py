"""A free decay in OpenFOAM, beside potential flow and model tests."""
