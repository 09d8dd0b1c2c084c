"""Figure 5(a) beside a map of how much the simulations vary, by which a learner picks a cell."""

import numpy as np

from climsketch_dashboard.figures.content import ColourScale, Map, Note
from climsketch_dashboard.figures.pages.trust import TrustPage


class SimulationPage(TrustPage):
    def contents(self) -> list[Note]:
        sd = self.emulator.variability[self.method].cell_sd()
        top = float(f"{np.quantile(sd, 0.97):.1g}")
        spread = Map(
            "How much simulated years vary",
            "The model of the weather knows nothing of the scenario, so this map never changes.",
            self.emulator.grid,
            sd,
            ColourScale("s.d. (K)", "amount", np.linspace(0, top, 5).tolist()),
            self.marked(),
            click="Click a cell.",
        )
        return [spread, self.simulations()]
