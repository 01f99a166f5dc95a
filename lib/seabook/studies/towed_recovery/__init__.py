"""A towed body reeled in through the waves, with and without motion compensation."""
