"""How each model of variability is named and drawn, wherever it appears."""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from climsketch_dashboard.figures.content import Dash, Line

FIT_AGAIN = (
    "fit it again: under Your data, tick “Also fit the paper's rival models”. The command line "
    "has --compare, and Python compare=True. It takes minutes."
)


@dataclass(frozen=True)
class Look:
    label: str
    idea: str
    colour: str
    dash: Dash = "solid"

    def line(self, x: ArrayLike, y: ArrayLike) -> Line:
        return Line(self.label, x, y, self.colour, self.dash)


MODELS = {
    "ind": Look("ind", "Independent cells", "grey", "dotted"),
    "mat": Look("mat", "Matérn, the same everywhere and in every direction", "grey"),
    "h3": Look("h3", "Derivatives of a Matérn, varying gently with latitude", "orange", "dashed"),
    "h10": Look("h10", "The same, varying freely with latitude", "orange"),
    "h3,2": Look("h3,2", "Two gently varying fields, added", "orange", "dotted"),
    "sp": Look("sp", "The paper's spectral model, fitted in two stages", "green"),
    "sp joint": Look("sp joint", "sp with every parameter fitted at once", "green", "dashed"),
    "paper": Look("2013 paper", "sp, scaled by each cell's s.d., as emulated here", "red"),
    "sp-varying": Look("sp-varying", "sp with a coherence for each latitude", "purple", "dotted"),
    "sp-smooth": Look("sp-smooth", "Each band regressed on the two before it", "purple"),
    "sp-land": Look("sp-land", "sp-smooth, with land and ocean told apart", "purple", "dashed"),
    "extended": Look("Extended", "Large-scale modes and local regressions", "blue"),
}
