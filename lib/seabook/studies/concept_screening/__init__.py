"""Ranking of concepts against weighted criteria, and how sure its winner is."""
