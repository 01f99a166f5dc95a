"""Froude scaling between a model and its prototype."""


def froude_factor(
    scale: float, *, mass: float = 0, length: float = 0, time: float = 0, density_ratio: float = 1.0
) -> float:
    """Full-size value over model value for a quantity of dimension kg^mass · m^length · s^time.

    Parameters
    ----------
    scale : full-size length over model length
    density_ratio : density of the sea over that of the basin's water

    References
    ----------
    Overkamp (2019), Table 4.1.
    """
    return float(density_ratio**mass * scale ** (3 * mass + length + time / 2))
