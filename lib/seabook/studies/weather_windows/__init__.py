"""Workable time, weather windows and the duration of work at a site."""
