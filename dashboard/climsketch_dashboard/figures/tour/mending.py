"""The tour's last step: the scores close up, beside the contrast that explains them."""

from dataclasses import replace

from climsketch_dashboard.figures.content import Note
from climsketch_dashboard.figures.pages.successors.scores import ScoresPage


class MendingPage(ScoresPage):
    def contents(self) -> list[Note]:
        compared = "comparison" in self.emulator.summaries
        scores = self.close_up() if compared else super().contents()[0]
        return [replace(scores, width="half"), self.laplacian()]
