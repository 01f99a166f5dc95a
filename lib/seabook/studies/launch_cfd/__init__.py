"""A free decay or a drop in OpenFOAM, beside potential flow, model tests or the launch model."""
