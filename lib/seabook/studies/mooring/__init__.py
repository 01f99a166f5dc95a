"""A vessel on its moorings: offsets, tensions and fatigue, intact and with a line broken."""
