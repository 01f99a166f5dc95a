"""The motions of a floating body in waves."""
