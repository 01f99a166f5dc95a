"""The best lazy-wave hose among many designs, each checked in every operating condition."""
