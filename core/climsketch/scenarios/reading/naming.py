"""Names that tell a file's series apart, and finding one from a few of its words."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import takewhile

from climsketch.scenarios.reading.parts import Choice


def named(choices: list[Choice], *, in_full: bool = False) -> dict[str, Choice]:
    """By the scenario, and as much else as it takes. `in_full` always names the variable."""
    names = _by_labels(choices, in_full)
    names = [name or choice.formula for name, choice in zip(names, choices, strict=True)]
    counts = Counter(names)
    return {
        name + f" (number {number})" * (counts[name] > 1): choice
        for number, (name, choice) in enumerate(zip(names, choices, strict=True), start=1)
    }


def _by_labels(choices: list[Choice], in_full: bool) -> list[str]:
    firsts = [choice.added[0] for choice in choices]
    names = [series.labels.get("scenario", "") for series in firsts]
    if in_full:
        names = [f"{name} {c.formula}".strip() for name, c in zip(names, choices, strict=True)]
    keys = dict.fromkeys(key for series in firsts for key in series.labels)
    details = {key: [series.labels.get(key, "") for series in firsts] for key in keys}
    variables = [
        (c.family.title().replace("Co2", "CO2") if c.family and c.series[1:] else c.formula).split(
            "|"
        )
        for c in choices
    ]
    shared = len([*takewhile(lambda words: len(set(words)) == 1, zip(*variables, strict=False))])
    details = {
        "sheet": details.get("sheet", []),
        "model": details.get("model", []),
        "variable": ["|".join(words[shared:]) for words in variables],
        **details,
        "unit": [series.unit for series in firsts],
        "line": [f"(line {series.line})" for series in firsts],
    }
    for key, texts in details.items():
        if len(set(zip(names, texts, strict=False))) > len(set(names)):
            pairs = zip(texts, names, strict=True)
            leads = key in ("sheet", "model")
            names = [" ".join(pair if leads else pair[::-1]).strip() for pair in pairs]
    return names


def _texts(choices: list[Choice]) -> list[list[str]]:
    """What each may be called. A part's own name asks for that part, and not for the sum."""
    return [
        [
            text.lower()
            for text in (
                name if len(choice.series) == 1 else name.replace(choice.formula, "").strip(),
                *choice.added[0].labels.values(),
                choice.formula if len(choice.series) == 1 else choice.family or "emissions",
            )
        ]
        for name, choice in named(choices).items()
    ]


def matching(tiers: list[list[Choice]], select: str, *, exactly: bool = False) -> list[Choice]:
    """The closest matches, from the first tier that has them. "5.0th" is not found in "95.0th"."""
    wanted = select.strip().lower()

    def has(words: str, texts: list[str]) -> bool:
        return bool(re.search(rf"(?<![\w.]){re.escape(words)}(?!\w)", " ".join(texts)))

    tests: list[Callable[[list[str]], bool]] = [
        lambda texts: wanted == texts[0],
        lambda texts: wanted in texts,
        lambda texts: has(wanted, texts),
        lambda texts: wanted in texts[0],
        lambda texts: all(has(word, texts) for word in wanted.split()),
    ]
    described = [list(zip(tier, _texts(tier), strict=True)) for tier in tiers]
    matches = (
        [choice for choice, texts in tier if test(texts)]
        for test in tests[: 2 if exactly else None]
        for tier in described
    )
    return next(filter(None, matches), [])
