"""The four statistical tabs, and the pages of each."""

from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages import assumptions
from climsketch_dashboard.figures.pages.bands import BandsPage
from climsketch_dashboard.figures.pages.coherence import CoherencePage
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.views.diagnostics.board import DiagnosticsView


class LatitudesView(DiagnosticsView):
    view = "latitudes"
    pages = (BandsPage, CoherencePage, PlaygroundPage)
    remark = "The 2013 paper's model, whichever method is chosen."


class ComparisonView(DiagnosticsView):
    view = "models"
    pages = (ComparisonPage,)


class AssumptionsView(DiagnosticsView):
    view = "assumptions"
    pages = assumptions.PAGES
    remark = "Checks of the 2013 paper's model, whichever method is chosen."


class TrustView(DiagnosticsView):
    view = "trust"
    pages = (TrustPage,)

    def build_page(self, kind: type[Page]) -> Page:
        page = TrustPage(self.state.emulator, self.state.method, **self.chosen)
        page.given = self.state.runs.get(self.state.model, ())
        return page
