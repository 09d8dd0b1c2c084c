"""The places that a typed name means, or may have meant. `gazetteer/search.js` does the same."""

from collections import defaultdict
from functools import cache, cached_property

from climsketch.spatial.gazetteer import Gazetteer, gazetteer
from climsketch.spatial.spelling import edits_between, folded, words_of

LONGEST_NAME = 120
# A town's other names include old and obscure ones, so they count for this share of its people.
_ALIAS_SHARE = 0.05
_KIND_WORDS = {
    "state": ("state", "province", "region", "county", "prefecture"),
    "town": ("city", "town"),
    "country": ("country",),
    "continent": ("continent",),
    "region": ("region",),
}


class Search:
    """Answers are places' numbers, best first."""

    def __init__(self, places: Gazetteer) -> None:
        self.places = places
        self._words = [words_of(name) for name in places.names]
        self._own = ["".join(words) for words in self._words]
        self._named: dict[str, list[int]] = defaultdict(list)
        for number, own in enumerate(self._own):
            for name in (own, *places.aliases[number].split()):
                self._named[name].append(number)

    def meanings(self, text: str) -> list[int]:
        """The places that have this very name, with any of their states and country after it."""
        return list(self.weighed_meanings(text))

    def weighed_meanings(self, text: str) -> dict[int, float]:
        """With each, how many people it stands for. A settled name or a full title beats all."""
        words = words_of(text[:LONGEST_NAME])
        found = self._qualified(words, unfinished=False)
        whole = "".join(words)
        titled = (n for n in found if folded(self.places.title(n)) == whole)
        if (certain := self.places.settled.get(whole, next(titled, None))) is not None:
            found.pop(certain, None)
            return {certain: float("inf")} | found
        if not found and words[:1] == ["the"]:
            return self.weighed_meanings(" ".join(words[1:]))
        return found

    def suggestions(self, text: str, limit: int) -> list[int]:
        """Its meanings, then names that it begins or is part of, and only then like spellings."""
        words = words_of(text[:LONGEST_NAME])
        if not words:
            return []
        found = [*self.meanings(text), *self._qualified(words, unfinished=True)]
        found += self._completions("".join(words))
        if not found:
            name = folded(text[:LONGEST_NAME].split(",")[0])
            found = self.meanings(name) or self._completions(name) or self._like_spellings(name)
        return list(dict.fromkeys(found))[:limit]

    def _qualified(self, words: list[str], *, unfinished: bool) -> dict[int, float]:
        found: dict[int, float] = {}
        for split in range(len(words), 0, -1):
            name, rest = "".join(words[:split]), "".join(words[split:])
            named = [n for n in self._named.get(name, ()) if self._fits(n, rest, unfinished)]
            for number, weight in self._ranked(name, named):
                found.setdefault(number, weight)
        return found

    def _fits(self, number: int, rest: str, unfinished: bool) -> bool:
        """Whether `rest` is made of the place's kind, mark, states and country, in that order."""
        if not rest:
            return True
        places = self.places
        levels = [[*_KIND_WORDS[places.kind(number)], folded(places.mark(number))]]
        for area in places.around(number):
            names = [self._own[area], *places.aliases[area].split()]
            levels.append([*names, places.areas[area].get("code", "")])
        left = {rest}
        for names in levels:
            if unfinished and any(name.startswith(part) for name in names for part in left):
                return True
            left |= {part.removeprefix(name) for name in names for part in left}
        return "" in left

    def _ranked(self, name: str, numbers: list[int]) -> list[tuple[int, float]]:
        places, weights = self.places, {}
        for number in numbers:
            kind = places.kind(number)
            if places.settled.get(name) == number or kind in ("country", "continent"):
                weights[number] = float("inf")
            else:
                by_alias = kind == "town" and self._own[number] != name
                weights[number] = places.people[number] * (_ALIAS_SHARE if by_alias else 1)
        # "Porto" is the town before it is the district that is named after the town.
        for number in [n for n in numbers if places.kind(n) == "town"]:
            for state in places.around(number)[:-1]:
                if 0 < weights.get(state, 0) < float("inf"):
                    weights[number] = max(weights[number], weights[state])
                    weights[state] = min(places.people[number] * _ALIAS_SHARE, weights[number] / 2)
        first = places.settled.get(name)
        return sorted(weights.items(), key=lambda item: (item[0] != first, -item[1], item[0]))

    def _completions(self, start: str) -> list[int]:
        """A whole word counts before the start of one, if it names a country: "Korea"."""
        tiers: dict[int, int] = {}
        for number, tail in self._tails:
            if start and tail.startswith(start):
                whole = number < len(self.places.areas) and start in self._words[number]
                tier = 0 if whole and self.places.kind(number) == "country" else 1
                tiers[number] = tier if tier == 0 or self._own[number].startswith(start) else 2
        return sorted(tiers, key=lambda number: (tiers[number], *self._prominence(number)))

    def _like_spellings(self, name: str) -> list[int]:
        allowed = 0 if len(name) < 4 else 1 if len(name) < 7 else 2
        edits: dict[int, int] = {}
        for number, tail in self._whole_names:
            worth_trying = tail[:1] == name[:1] or number in self._well_known
            if worth_trying and abs(len(tail) - len(name)) <= allowed:
                count = edits_between(name, tail)
                if count <= allowed:
                    edits[number] = min(count, edits.get(number, count))
        return sorted(edits, key=lambda number: (edits[number], *self._prominence(number)))

    def _prominence(self, number: int) -> tuple[bool, int, int]:
        return number not in self._well_known, -self.places.people[number], number

    @cached_property
    def _well_known(self) -> set[int]:
        kinds = enumerate(area["kind"] for area in self.places.areas)
        large = {number for number, kind in kinds if kind in ("country", "continent")}
        return large | {n for n in self.places.settled.values() if n >= len(self.places.areas)}

    @cached_property
    def _whole_names(self) -> list[tuple[int, str]]:
        """Own names, and those other names that are in common use."""
        areas = enumerate(area["aliases"] for area in self.places.areas)
        others = [(number, alias) for number, aliases in areas for alias in aliases.split()]
        settled = [(n, name) for name, n in self.places.settled.items() if name in self._named]
        return [*enumerate(self._own), *others, *settled]

    @cached_property
    def _tails(self) -> list[tuple[int, str]]:
        """Those, and each own name from each of its later words on."""
        later = [
            (number, "".join(words[first:]))
            for number, words in enumerate(self._words)
            for first in range(1, len(words))
        ]
        return self._whole_names + later


@cache
def search() -> Search:
    return Search(gazetteer())
