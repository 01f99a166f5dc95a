"""Stress, yield and fatigue of the spud of a dredger in waves."""
