"""A floating hull as the studies of its motions share it: its keys, its coefficients and their checks."""
