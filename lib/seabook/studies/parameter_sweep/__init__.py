"""Any study's model, or a user's own function, over many points."""
