"""Every caveat's wording. Python's results, files, the movie and the page all take it from here."""

from dataclasses import dataclass, replace

from climsketch.quantities.catalogue import SEA_LEVEL
from climsketch.quantities.record import AGREEMENT, Quantity

SYNTHETIC = "Synthetic data: this emulates a toy model of our own, not a real climate model."
CO2_FROM_EMISSIONS = "CO₂ is the best estimate from emissions."
# What is assumed of other gases and aerosols: in full, and then for a caption.
OTHER_FORCING = {
    "none": ("Only CO₂ changes.", "Extended method, with no forcing but CO₂."),
    "ignored": (
        "The paper's method answers CO₂ alone, and ignores other gases and aerosols.",
        "The method of Castruccio & Stein (2013), driven by CO₂ alone.",
    ),
    "given": ("Other gases and aerosols {}.", "Extended method; other forcing: {}."),
}


@dataclass(frozen=True)
class Caveats:
    """What one kind of response says of its own answers."""

    purpose: str
    source: str  # the heading of `about.model`
    evidence: str  # what an extrapolated year is beyond
    baseline: str  # what a change is from; {} are a reference period's years
    best: str  # what the forced mean is
    members: str  # what a simulation is; {weather} ends it
    samples: str  # what the spread of `forced_samples` includes and leaves out
    ranges: str  # the same of the page's bands; {carbon} is there if emissions were given
    carbon: str  # how emissions became CO2
    carbon_briefly: str


OF_A_MEAN = Caveats(
    purpose="For studying one climate model, not the real world",
    source="Climate model",
    evidence="the training runs",
    baseline="the model's baseline",
    best="The forced mean, with no year-to-year variability.",
    members="Drawn from a statistical emulator of one climate model, not by the model itself.",
    samples="This emulator does not hold the uncertainty of its fitted mean, as no file of format "
    "1 does, so its only sample is that mean. Fit it again to get a range.",
    ranges="Bands show one model's internal variability, not the spread between models or the "
    "fitted mean's error.",
    carbon="This takes the best estimate of the CO₂ that follows from the emissions, and so leaves "
    "out the carbon cycle's uncertainty.",
    carbon_briefly="CO₂ is the best estimate for these emissions.",
)
OF_AN_OLDER_FIT = replace(
    OF_A_MEAN,
    ranges=f"{OF_A_MEAN.ranges} This older file lacks that error: fit it again to see it.",
)
OF_A_FIT = replace(
    OF_A_MEAN,
    samples="Includes the uncertainty of the mean fitted to this one climate model. Leaves out "
    "weather, and how that model differs from the real world.",
    ranges="The inner band holds 9 in 10 years of one model's internal variability; the outer one "
    "adds the fitted mean's error. Neither is the spread between models.",
)
OF_WORLDS = Caveats(
    purpose="For the real world, with its full range",
    source="Emulates",
    evidence="the evidence",
    baseline="{}-{}",
    best="The best estimate of the forced change, with no weather.",
    members="Drawn from a statistical emulator of the real world. forced_mean is the best "
    "estimate. Each member has its own sensitivity (ecs, tcr) and pattern{weather}",
    samples="Includes the uncertainty of global sensitivity and forcing, and the climate models' "
    "differences in pattern. Leaves out weather, and errors that all models share.",
    ranges="Ranges hold the climate's sensitivity, {carbon}aerosols and the differences between "
    "models, but no future eruptions or tipping points.",
    carbon="Each sample turns the emissions into CO₂ with a carbon cycle of its own.",
    carbon_briefly="",
)
OF_COUNTS = (
    "Includes the uncertainty of global sensitivity and forcing, the climate models' differences "
    "in pattern, and the error of today's climate there. Leaves out weather, and errors that all "
    "models share."
)


@dataclass(frozen=True)
class SeaWords:
    """What is said of a sea level's range, and of where it was taken."""

    global_range: str
    local_range: str
    at_gauge: str
    gauges_differ: str
    at_cell: str
    along_coast: str
    inland: str


_OF_THE_GLOBAL_SEA = (
    "Includes the uncertainty of the warming, the ocean's expansion, glaciers, ice sheets and "
    "water on land"
)
OF_THE_SEA = SeaWords(
    global_range=f"{_OF_THE_GLOBAL_SEA}. {SEA_LEVEL.omits}",
    local_range=f"{_OF_THE_GLOBAL_SEA}, and of the currents and the land's motion there. "
    f"{SEA_LEVEL.omits}",
    at_gauge="At the tide gauge {gauge}, {distance} away.",
    gauges_differ="Gauges near it disagree on the land's motion, by {spread} a year.",
    at_cell="At the nearest sea cell. No tide gauge is near, so local sinking is poorly known.",
    along_coast="The mean along its coast. Away from tide gauges, local sinking is poorly known.",
    inland="{place} is inland, and has no sea level of its own.",
)


def marks_key(quantity: Quantity) -> str:
    """What the hatching and the grey of a map that stands alone mean."""
    hatched = f"Hatched: under {AGREEMENT:.0%} of models agree on the sign."
    grey = f"Grey: {quantity.mask}."
    return " ".join([hatched] * (quantity.agreement == "sign") + [grey] * bool(quantity.mask))
