"""The tour's last step: the scores close up, beside the contrast that explains them."""

from climsketch_dashboard.figures.content import LATITUDE, Axis, Line, Note, Plot
from climsketch_dashboard.figures.page import Control
from climsketch_dashboard.figures.pages.models import MODELS
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage


class MendingPage(ScoresPage):
    def controls(self) -> list[Control]:
        options = {name: name for name in self.successors}
        return [Control("successor", "Successor", options, "sp-varying", "buttons")] * bool(options)

    def contents(self) -> list[Note]:
        scores, shown = super().contents()[0], ["paper", "extended"]
        if "comparison" in self.emulator.summaries:
            scores, shown = self.close_up(), ["sp", *(self.choice(c.name) for c in self.controls())]
        return [scores, self._laplacian(shown)]

    def _laplacian(self, shown: list[str]) -> Plot:
        lat = self.emulator.grid.lat
        marks = [MODELS[name].line(lat, self.laplacian_ratio(name)) for name in shown]
        return Plot(
            "Laplacian contrast, model over runs",
            "Above 1, a model's cells stand out from their neighbours more than the runs' do.",
            LATITUDE,
            Axis("Ratio of variances", log=True),
            [Line("The runs", lat[[0, -1]], [1, 1], width=1.2), *marks],
        )
