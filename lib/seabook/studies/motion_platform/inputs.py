"""A motion-platform case. What it computes is imported late, since SciPy is slow to load."""

from typing import Any

from seabook.inputs import Work

from .keys import Keys


class Inputs(Keys):
    """A motion platform, and a ship's motion for it to follow."""

    def stated_limits(self) -> list[dict[str, Any]]:
        tilt = {"name": "tilt_deg", "quantity": "max_tilt_deg", "label": "Tilt about one axis"}
        rules = [tilt | {"at_least": self.tilt_deg}]
        if force := self.platform.force_n:
            key = "static_leg_force_n"
            rules.append({"name": key, "quantity": key, "label": "Leg force at rest", "at_most": force})
        return rules + (self.replay_limits() if self.record else [])

    def estimate_work(self) -> Work:
        """From the size of the record's file, of which a packed one holds about four times as much."""
        seconds = 3.0
        if self.record:
            is_packed = self.record.path.suffix.lower() in (".gz", ".zip")
            megabytes = self.record.path.stat().st_size / 1e6 * (4 if is_packed else 1)
            seconds += megabytes * (0.3 if self.window_s else 1.5)  # a window is cut out before the fitting
        return Work(seconds, "Set `window_s`, or cut `record` shorter.")

    def check_data(self) -> None:
        from .replay import ship_motion
        from .workspace import Workspace

        Workspace(self)
        ship_motion(self)

    def evaluate(self) -> dict[str, Any]:
        """The results of this case, for a sweep."""
        from .replay import Replay, ship_motion
        from .workspace import Workspace

        workspace, ship = Workspace(self), ship_motion(self)
        return workspace.values | (Replay(workspace, ship.rows()).values if ship else {})
