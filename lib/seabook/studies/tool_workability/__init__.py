"""How far the tool of an excavator on a pontoon moves, and in which seas it can work."""
