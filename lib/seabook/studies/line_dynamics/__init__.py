"""A line whose ends move: loads, clearance and range."""
