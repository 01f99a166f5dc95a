"""Users' files into arrays and mappings. Nothing else in Seabook parses them."""
