"""A load that a crane on a vessel lowers to near the seabed, and the seas in which that is allowed."""
