"""Real runs -> the served emulators that they belong to."""

from collections import defaultdict
from dataclasses import replace

from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError
from climsketch.runs.ensembles import on_grid, paired
from climsketch.runs.study.assembly import Pair, assemble
from climsketch.runs.study.entries import HELD_OUT, TRAIN, Entry


def runs_by_emulator(entries: list[Entry], emulators: dict[str, Emulator]) -> dict[str, list[Pair]]:
    """Lazy runs on each emulator's grid, numbered as their scenario numbers its years."""
    by_model = defaultdict(list)
    for entry in entries:
        if entry.role in (TRAIN, HELD_OUT):
            by_model[entry.model].append(replace(entry, role=TRAIN))
    found: dict[str, list[Pair]] = defaultdict(list)
    for model, own in by_model.items():
        pairs = assemble(own).training
        keys = [key for key, emulator in emulators.items() if _suits(emulator, model, pairs[0])]
        if not keys:
            raise InputError(
                f"{own[0].file} ({model or 'no model named'}, {own[0].grid}) is from none of the "
                f"models being served: {', '.join(emulators)}. Serve its emulator too."
            )
        for key in keys:
            ensembles = (paired(*pair, emulators[key].grid) for pair in pairs)
            found[key] += [(ensemble.scenario, ensemble.runs) for ensemble in ensembles]
    return dict(found)


def _suits(emulator: Emulator, model: str, pair: Pair) -> bool:
    try:
        on_grid(pair[1], emulator.grid, "runs")
    except InputError:
        return False
    return model.lower() in ("", emulator.about.model.lower())
