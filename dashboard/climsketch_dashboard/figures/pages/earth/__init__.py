"""Trust, for earth: with no runs of its own, it is checked against the IPCC, models and data."""

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.pages.earth.extremes import ExtremesPage
from climsketch_dashboard.figures.pages.earth.left_out import VARIABLES, LeftOutPage
from climsketch_dashboard.figures.pages.earth.observed import ObservedPage
from climsketch_dashboard.figures.pages.earth.rain import RainPage
from climsketch_dashboard.figures.pages.earth.sea import SeaPage
from climsketch_dashboard.figures.pages.earth.stations import StationsPage
from climsketch_dashboard.figures.pages.earth.weather import WeatherPage
from climsketch_dashboard.figures.pages.earth.world import WorldPage
from climsketch_dashboard.style import labels

PAGES = (
    WorldPage,
    LeftOutPage,
    ObservedPage,
    WeatherPage,
    RainPage,
    StationsPage,
    ExtremesPage,
    SeaPage,
)


def has_checks(emulator: Emulator) -> bool:
    return "observed_regions" in emulator.summaries


def report_parts(emulator: Emulator) -> list[Part]:
    left_out = {
        f"{VARIABLES[variable]} · {labels.SEASONS[season]}": LeftOutPage(
            emulator, variable=variable, season=season
        ).contents()
        for variable in VARIABLES
        for season in labels.SEASONS
    }
    periods, _ = WorldPage(emulator).controls()
    world = {
        years: WorldPage(emulator, period=p).finished().contents()
        for p, years in periods.options.items()
    }
    observed = {wording.METHOD_NAMES[m]: ObservedPage(emulator, m).contents() for m in METHODS}
    (kinds,) = ExtremesPage(emulator).controls()
    extremes = {
        label: ExtremesPage(emulator, extreme=name).contents()
        for name, label in kinds.options.items()
    }
    (measures,) = StationsPage(emulator).controls()
    stations = {
        label: StationsPage(emulator, check=name).contents()
        for name, label in measures.options.items()
    }
    (years,) = SeaPage(emulator).controls()
    seas = {year: SeaPage(emulator, by=year).contents() for year in years.options}
    return [
        Part(WorldPage.title, world, periods.label, periods.options[periods.default]),
        Part(LeftOutPage.title, left_out, "Variable and season"),
        Part(ObservedPage.title, observed, "Method"),
        Part(WeatherPage.title, {"": WeatherPage(emulator).contents()}),
        Part(RainPage.title, {"": RainPage(emulator).contents()}),
        Part(StationsPage.title, stations, measures.label),
        Part(ExtremesPage.title, extremes, kinds.label),
        Part(SeaPage.title, seas, years.label),
    ]
