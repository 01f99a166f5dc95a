"""A gravity launch from a slipway, from release to rest."""
