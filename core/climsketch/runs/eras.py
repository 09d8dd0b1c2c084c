"""The historical experiment ends in 2014 in CMIP6, and in 2021 in CMIP7."""

from climsketch.runs.reading.labels.experiments import CMIP7, HISTORICAL, LAST_YEAR_OF_CMIP7_HISTORY
from climsketch.scenarios import history, pathways
from climsketch.scenarios.scenario import Scenario


def in_era(scenario: Scenario, era: object) -> Scenario:
    """A named history as long as that era ran it, with measured CO2. Any other stays as it is."""
    name = scenario.name
    if era != CMIP7 or name not in pathways.HISTORIES or scenario != Scenario.named(name):
        return scenario
    if name != HISTORICAL:
        return scenario.until(LAST_YEAR_OF_CMIP7_HISTORY)
    measured = history.measured_co2().loc[:LAST_YEAR_OF_CMIP7_HISTORY]
    return Scenario.from_co2(measured.index, measured, name=name)
