"""A hull on its lines: at rest, in the frequency domain and in time. The models use it; it is not public."""

__all__: list[str] = []
