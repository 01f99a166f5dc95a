"""A gantry with a three-leg platform that replays a ship's motion."""
