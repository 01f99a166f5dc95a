"""From keys that end in their unit to the words and units of axes and tables."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seabook.inputs.keys import LARGER_UNITS, larger_unit, split_unit
from seabook.markup import Markdown, as_heading, is_number, number, pipe_table, plain

if TYPE_CHECKING:
    import xarray as xr

_WORDS = {
    "omega": "frequency", "hs": "Hs", "tp": "Tp", "tz": "Tz", "gm": "GM", "ea": "EA", "ei": "EI", "rms": "RMS",
    "max": "largest", "min": "least", "std": "SD", "dof": "motion", "arc": "length from end A",
}  # fmt: skip


def words(key: str, names: Mapping[str, str] | None = None) -> str:
    """What a key stands for, without its unit: ``max_tension_n`` gives 'Largest tension'."""
    if names and key in names:
        return names[key]
    text = " ".join(_WORDS.get(word, word) for word in split_unit(key)[0].split(" "))
    return text if len(text) == 1 else as_heading(text)


def unit_for(key: str, values: Any = 0.0) -> tuple[float, str]:
    """The unit in which engineers would give these values of a key: its size in the key's unit, and its symbol."""
    unit = split_unit(key)[1]
    sizes = np.abs(np.asarray(values if unit in LARGER_UNITS else 0.0, dtype=float))
    return larger_unit(unit, sizes[np.isfinite(sizes)].max(initial=0))


def with_unit(key: str, value: float, digits: int = 3, beside: ArrayLike = ()) -> str:
    """A value of a key as a sentence gives it, such as '16.2 kN', in a unit that suits those ``beside`` it too."""
    size, unit = unit_for(key, np.append(beside, value))
    return number(value / size, digits) + (unit if unit in ("", "°", "%") else f"\xa0{unit}")


def scaled(key: Any, values: Any, names: Mapping[str, str] | None = None) -> tuple[Any, str]:
    """The values of a key in the unit that engineers would use, and their heading, such as 'Tension (kN)'."""
    size, unit = unit_for(str(key), values)
    return values if size == 1 else values / size, words(str(key), names) + (f" ({unit})" if unit else "")


def readable(frame: pd.DataFrame, names: Mapping[str, str] | None = None) -> pd.DataFrame:
    """A table whose columns are keys, with words and units for headings. ``names`` picks and names the columns."""
    frame = frame.reset_index() if any(frame.index.names) else frame
    columns = [scaled(key, frame[key], names) for key in names or frame.columns if key in frame]
    return pd.concat([values.rename(heading) for values, heading in columns], axis=1).reset_index(drop=True)


def quantities(values: Mapping[str, Any], names: Mapping[str, str] | None = None) -> pd.DataFrame:
    """A row for each number among the values, with its name and unit."""
    units = {key: unit_for(key, value) for key, value in values.items() if is_number(value)}
    rows = [(words(key, names), values[key] / size, unit) for key, (size, unit) in units.items()]
    return pd.DataFrame(rows, columns=["Quantity", "Value", "Unit"])


def as_markdown(frame: pd.DataFrame) -> Markdown:
    """A table of mixed quantities as Jupyter shows it, each number with its own digits."""
    return pipe_table(list(frame.columns), ([plain(cell) for cell in row] for row in frame.itertuples(index=False)))


def labelled(key: str, values: ArrayLike, **axes: ArrayLike) -> "xr.DataArray":
    """An array that is named by its key, over axes that are named by theirs, all with their units."""
    import xarray as xr  # slow to import

    coordinates = {name: (name, np.asarray(places), _attributes(name)) for name, places in axes.items()}
    return xr.DataArray(np.asarray(values), coordinates, list(axes), key, _attributes(key))


def dataset(columns: Mapping[str, ArrayLike], **axes: ArrayLike) -> "xr.Dataset":
    """Several `labelled` arrays over the same axes."""
    import xarray as xr

    return xr.Dataset({key: labelled(key, values, **axes) for key, values in columns.items()})


def _attributes(key: str) -> dict[str, str]:
    unit = split_unit(key)[1]
    return {"long_name": words(key)} | ({"units": unit} if unit else {})
