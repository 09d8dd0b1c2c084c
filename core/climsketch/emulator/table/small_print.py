"""What a table says of itself: what each number is, its caveats and its credits."""

from importlib.metadata import version

from climsketch.credits import PLACES_CREDIT, together
from climsketch.emulator.parts import Parts
from climsketch.emulator.table.sites import Sites
from climsketch.quantities.selection import Selection
from climsketch.response.caveats import SYNTHETIC
from climsketch.scenarios.policies import stylised_note
from climsketch.scenarios.scenario import Scenario

COLUMNS = ("caveats", "credits")  # in a CSV file, which has nowhere else for them
_STATISTICS = (
    "Each sample is averaged over the period. p17 to p83 holds 66 % of those means, and p05 to "
    "p95 holds 90 %. A single year also has weather, which is left out."
)


def unit(selection: Selection) -> str:
    quantity = selection.quantity
    return quantity.symbol or quantity.unit


def meaning(emulator: Parts, selection: Selection) -> str:
    """What is measured, and against what."""
    quantity, about = selection.quantity, emulator.about
    if quantity.count:
        return selection.words[:1].upper() + selection.words[1:]
    since = emulator.response["extended"].caveats.baseline.format(*quantity.reference)
    return "SYNTHETIC: " * about.synthetic + (
        f"Change in {about.quantity or selection.words} from {since}"
    )


def of_table(
    emulator: Parts, scenarios: dict[str, Scenario], spreads: dict[Selection, str], sites: Sites
) -> dict[str, object]:
    about, response = emulator.about, emulator.response["extended"]
    carbon = {note for one in scenarios.values() for note in emulator.carbon_notes(one, "extended")}
    general = [SYNTHETIC] * about.synthetic + [_STATISTICS, *carbon, *response.cautions()]
    credits = [each.quantity.credit for each in spreads] + [
        one.credit for one in scenarios.values()
    ]
    return {
        "emulator": f"{about.name}. {response.caveats.purpose}.",
        "source": f"climsketch {version('climsketch')}, after Castruccio and Stein (2013)",
        "comment": " ".join(general),
        "caveats": {
            meaning(emulator, each): f"{spread} {each.quantity.caveat}".strip()
            for each, spread in spreads.items()
        },
        "credits": together(about.credit, *credits, PLACES_CREDIT),
        "scenarios": {name: _assumptions(scenario) for name, scenario in scenarios.items()},
        "unplaced": dict(sites.unplaced),
    }


def _assumptions(scenario: Scenario) -> str:
    account = scenario.account
    read = [account.summary.replace("\n", " "), *account.cautions] if account else []
    forcing = f"Other forcing: {scenario.other_forcing_in_words}."
    return " ".join(filter(None, [stylised_note(scenario.emissions), forcing, *read]))
