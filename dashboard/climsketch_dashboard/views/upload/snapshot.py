"""Everything that the view shows, as plain data. The browser sets all of it as text."""

from typing import Any

from climsketch import limits
from climsketch.runs.reading.sources import Land
from climsketch.runs.study import Entry
from climsketch.runs.study.entries import CONTROL, HELD_OUT, LAND, SKIP, TRAIN
from climsketch.scenarios import pathways
from climsketch_dashboard.style import labels
from climsketch_dashboard.views.upload.fitter import Fitter, Own
from climsketch_dashboard.views.upload.inbox import MAX_FILES, SENDING, File, Inbox
from climsketch_dashboard.views.upload.wording import for_the_page
from climsketch_dashboard.views.upload.work import size_in_words

_USES_OF_RUNS = [[TRAIN, "Train"], [HELD_OUT, "Hold out"], [CONTROL, "Control"], [SKIP, "Skip"]]
_USES_OF_LAND = [[LAND, "Land mask"], [SKIP, "Skip"]]
# Those who hold the files know an experiment by its id, which is also shorter than its title.
_NAMED_SCENARIOS = [
    [name, pathways.FUTURES.get(name, name)] for name in pathways.HISTORIES | pathways.TITLES
]

Snapshot = dict[str, Any]


def snapshot_of(inbox: Inbox, fitter: Fitter) -> Snapshot:
    files = sorted(inbox.files.values(), key=lambda file: file.name)
    own_scenarios = inbox.scenarios
    values = {id(scenario): value for value, scenario in own_scenarios.items()}
    job, plan = fitter.job, fitter.plan
    return {
        "limits": (
            f"Up to {MAX_FILES} files and {size_in_words(limits.MAX_UPLOAD_BYTES)} in all "
            f"({size_in_words(limits.MAX_DECODED_BYTES)} unpacked)."
        ),
        "scenarios": [[value, scenario.name] for value, scenario in own_scenarios.items()]
        + _NAMED_SCENARIOS,
        "rows": [row for file in files for row in _rows(file, values)],
        "heard": inbox.heard,
        "refusals": inbox.refusals,
        "waiting": inbox.busy or fitter.checking,
        # Not held back by a check, or the click that ends a correction would miss the button.
        "ready": plan is not None and not inbox.busy,
        "ensembles": plan.ensembles if plan else [],
        "warnings": [for_the_page(warning) for warning in plan.warnings] if plan else [],
        "problem": fitter.objection or fitter.problem,
        "progress": [job.step, job.fraction] if job else None,
        "emulators": [_emulator(key, own) for key, own in reversed(fitter.own.items())],
    }


def _rows(file: File, scenario_values: dict[int, str]) -> list[Snapshot]:
    shared = {"file": file.key, "name": file.name, "size": size_in_words(file.size)}
    remarks = [for_the_page(warning, file.path.name) for warning in file.reading.warnings]
    if file.reading.entries:
        return [
            shared
            | {"key": f"{file.key}/{position}", "note": " ".join([entry.note, *remarks]).strip()}
            | _cells(entry, scenario_values)
            for position, entry in enumerate(file.reading.entries)
        ]
    row = shared | {"key": file.key, "kind": file.stage, "note": " ".join(remarks)}
    if (scenario := file.reading.scenario) is not None:
        years, co2 = scenario.years, scenario.co2.values
        text = (
            f"A scenario, “{scenario.name}”: {years[0]}–{years[-1]}, ending at {co2[-1]:,.0f} ppm, "
            f"other forcing {scenario.other_forcing_source}. Choose it for the runs that ran it."
        )
        return [row | {"kind": "scenario", "text": text}]
    return [row | {"address": file.address if file.stage == SENDING else ""}]


def _cells(entry: Entry, scenario_values: dict[int, str]) -> Snapshot:
    is_land = isinstance(entry.content, Land)
    named = pathways.find_name(entry.scenario) if isinstance(entry.scenario, str) else None
    return {
        "kind": "land" if is_land else "runs",
        "model": entry.model,
        "scenario": scenario_values.get(id(entry.scenario)) or named or "",
        "member": entry.member,
        "years": entry.years.replace("-", "–"),
        "grid": entry.grid.replace("x", "×"),
        "role": entry.role,
        "roles": _USES_OF_LAND if is_land else _USES_OF_RUNS,
    }


def _emulator(key: str, own: Own) -> Snapshot:
    emulator, about = own.emulator, own.emulator.about
    facts = {
        "Variable": about.quantity,
        "Trained on": about.trained_on,
        "Tested on": about.held_out,
        "Grid": "{}×{}".format(*emulator.grid.shape),
    }
    synthetic = [labels.SYNTHETIC] if about.synthetic else []
    return {
        "key": key,
        "name": about.name,
        "facts": [[label, fact] for label, fact in facts.items() if fact],
        "cautions": [*synthetic, *map(for_the_page, own.doubts), *emulator.cautions()],
        "notes": " ".join(about.notes),
        "address": own.address,
    }
