"""A towed body recovered from a vessel in waves, at a moment that a forecast chooses."""
