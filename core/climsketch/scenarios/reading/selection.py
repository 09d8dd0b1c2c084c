"""Which of a table's series is the scenario: a concentration if there is one, or else emissions."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import takewhile

import numpy as np

from climsketch.errors import InputError
from climsketch.scenarios.reading.series import Series, folded
from climsketch.scenarios.reading.series_kinds import (
    Part,
    SeriesKind,
    names_co2_or_carbon,
    part_of,
    refusal,
)

Choice = list[Series]  # one series, or the parts of a total
_MOST_LISTED = 12


def choose(found: list[Series], select: str | None) -> tuple[Choice, str]:
    """The series to add up, and the name that tells them from the others."""
    of_kind = {kind: [s for s in found if s.kind is kind] for kind in SeriesKind}
    # Beside a column of CO2, one in "Mt" that does not name it is of another gas.
    of_co2 = [s for s in of_kind[SeriesKind.EMISSIONS] if names_co2_or_carbon(s.label.lower())]
    of_kind[SeriesKind.EMISSIONS] = of_co2 or of_kind[SeriesKind.EMISSIONS]
    usable = [
        [[s] for s in of_kind[SeriesKind.CONCENTRATION]],
        _totals(of_kind[SeriesKind.EMISSIONS]),
    ]
    parts = [[series] for series in of_kind[SeriesKind.EMISSIONS]]
    for choices in usable if select is None else [*usable, parts]:
        names = _names(choices)
        wanted = list(range(len(choices))) if select is None else _matching(choices, names, select)
        if len(wanted) == 1:
            return choices[wanted[0]], names[wanted[0]]
        if wanted:
            raise _ambiguous([names[number] for number in wanted])

    refused = [[series] for series in of_kind[SeriesKind.EQUIVALENT] + of_kind[SeriesKind.OTHER]]
    if select is not None and (named := _matching(refused, _names(refused), select)):
        refused = [refused[named[0]]]
    elif any(usable):
        raise _ambiguous(_names(usable[0] or usable[1]))
    elif parts:
        names = list(dict.fromkeys(repr(series.name[:60]) for (series,) in parts[:6]))
        subject = names[0] if len(names) == 1 else f"Each of {', '.join(names)}"
        raise InputError(
            f"{subject} is only part of the world's emissions. "
            "Add their net total, or give just a fossil and a land-use part, which are summed. To "
            "take one part as the whole, name it with select= (or --select)."
        )
    if refused:
        raise refusal(refused[0][0].label, refused[0][0].kind)
    raise InputError(
        "No row holds the world's CO₂. Add 'Atmospheric Concentrations|CO2' in ppm, or "
        "'Emissions|CO2' in Mt CO2/yr, for the region World."
    )


def summed(choice: Choice) -> tuple[list[int], list[float]]:
    """Over the years that all the parts span. Each is interpolated to the others' years."""
    if len(choice) == 1:
        return choice[0].by_year()
    parts = [sorted(set(zip(*series.by_year(choice), strict=True))) for series in choice]
    for series, part in zip(choice, parts, strict=True):
        if not part or len(dict(part)) < len(part):
            raise InputError(f"{series.name[:80]!r} needs one value a year. Mend it.")
    first, last = max(part[0][0] for part in parts), min(part[-1][0] for part in parts)
    years = sorted({year for part in parts for year, _ in part if first <= year <= last})
    return years, np.sum([np.interp(years, *np.transpose(p)) for p in parts], axis=0).tolist()


def _totals(emissions: list[Series]) -> list[Choice]:
    """For each scenario its totals, or else its fossil and land parts together."""
    groups: dict[tuple, dict[Part, list[Series]]] = defaultdict(lambda: defaultdict(list))
    for series in emissions:
        total, part = part_of(series.name.lower())
        groups[total, *map(folded, series.labels.values())][part].append(series)
    choices = []
    for of in groups.values():
        fossil = of[Part.FOSSIL] or of[Part.SECTOR]
        others = [] if fossil or of[Part.LAND] else of[Part.UNNAMED]
        net = [series for series in of[Part.TOTAL] if re.search("(?i)net|total", series.name)]
        if of[Part.CHANGE]:  # only a total that says so has them counted in
            choices += [[series] for series in net]
        elif of[Part.TOTAL]:
            named = [series for series in of[Part.TOTAL] if "total" in series.name.lower()]
            choices += [[series] for series in named or of[Part.TOTAL] + others]
        elif not (fossil or of[Part.LAND]):
            choices += [[series] for series in of[Part.UNNAMED]]
        elif fossil and len(of[Part.FOSSIL]) <= 1 == len(of[Part.LAND]) and not of[Part.UNNAMED]:
            choices.append(fossil + of[Part.LAND] + of[Part.REMAINDER])
    return choices


def _names(choices: list[Choice]) -> list[str]:
    """The scenario, and as much else as it takes to tell the choices apart."""
    firsts = [choice[0] for choice in choices]
    names = [series.labels.get("scenario", "") for series in firsts]
    keys = dict.fromkeys(key for series in firsts for key in series.labels)
    details = {key: [series.labels.get(key, "") for series in firsts] for key in keys}
    variables = [series.name.split("|") for series in firsts]
    shared = len([*takewhile(lambda words: len(set(words)) == 1, zip(*variables, strict=False))])
    details = {
        "model": details.get("model", []),
        "variable": ["|".join(words[shared:]) for words in variables],
        **details,
        "unit": [series.unit for series in firsts],
        "line": [f"(line {s.entries[0].line})" if s.entries else "" for s in firsts],
    }
    for key, texts in details.items():
        if len(set(zip(names, texts, strict=False))) > len(set(names)):
            pairs = zip(texts, names, strict=True)
            names = [" ".join(pair if key == "model" else pair[::-1]).strip() for pair in pairs]
    counts = Counter(names)
    return [
        (name or series.label) + f" (number {number})" * (counts[name] > 1)
        for number, (name, series) in enumerate(zip(names, firsts, strict=True), start=1)
    ]


def _matching(choices: list[Choice], names: list[str], select: str) -> list[int]:
    """Those that match most closely. As whole words, "5.0th" is not found in "95.0th"."""
    wanted = select.strip().lower()
    fields = [
        [text.lower() for text in (name, *choice[0].labels.values())]
        # A part's own name asks for that part, and not for the sum.
        + [
            (
                choice[0].name
                if len(choice) == 1
                else part_of(choice[0].name.lower())[0] or "emissions"
            ).lower()
        ]
        for name, choice in zip(names, choices, strict=True)
    ]

    def has(words: str, texts: list[str]) -> bool:
        return bool(re.search(rf"(?<![\w.]){re.escape(words)}(?!\w)", " ".join(texts)))

    tests: list[Callable[[list[str]], bool]] = [
        lambda texts: wanted == texts[0],
        lambda texts: wanted in texts,
        lambda texts: has(wanted, texts),
        lambda texts: wanted in texts[0],
        lambda texts: all(has(word, texts) for word in wanted.split()),
    ]
    matches = ([n for n, texts in enumerate(fields) if test(texts)] for test in tests)
    return next(filter(None, matches), [])


def _ambiguous(names: list[str]) -> InputError:
    shown = [name if len(name) <= 80 else f"{name[:30]}...{name[-47:]}" for name in names]
    more = f" and {len(names) - _MOST_LISTED} more" * (len(names) > _MOST_LISTED)
    return InputError(
        f"The file's CO₂ series are: {', '.join(shown[:_MOST_LISTED])}{more}. Name exactly one "
        "with select= (or --select), or keep only one in the file."
    )
