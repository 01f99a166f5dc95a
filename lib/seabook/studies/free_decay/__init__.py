"""Period, damping and added inertia from free-decay tests."""
