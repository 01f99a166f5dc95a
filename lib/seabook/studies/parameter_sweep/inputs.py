"""A parameter-sweep case. Its hooks import the model, which listing the keys does without."""

from typing import Any

from seabook.inputs import Work
from seabook.inputs.keys import split_unit
from seabook.inputs.sweep import SweepKeys
from seabook.markup import as_heading


class Inputs(SweepKeys):
    """A model, the inputs that stay, and those that vary."""

    def stated_limits(self) -> list[dict[str, Any]]:
        rules = []
        for rule in self.constraints:
            words, unit = self.named(rule.quantity)
            label = rule.name or as_heading(words)
            if unit and split_unit(rule.quantity)[1] in ("", "SI"):  # only `labels` knows the unit
                label += f", in {unit}"
            rules.append(dict(rule, label=label))
        return rules

    def check_data(self) -> None:
        from seabook.sweeps.models import load_model
        from seabook.sweeps.points import lay_out

        load_model(self).prepared(lay_out(self))

    def estimate_work(self) -> Work:
        from seabook.sweeps.models import load_model
        from seabook.sweeps.points import spot_checks

        model = load_model(self)
        return model.work(model.runs * model.seconds_per_run(spot_checks(self)))
