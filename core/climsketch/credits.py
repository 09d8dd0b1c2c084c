"""Where the bundled data comes from, and on what terms, as its sources.toml records."""

import tomllib
from dataclasses import dataclass

import climsketch_assets

_SHARE_ALIKE = "CC BY-SA 4.0"
_NO_TERMS = ("public domain", "published figures")


@dataclass(frozen=True)
class Source:
    gives: str
    brief: str
    credit: str
    licence: str


@dataclass(frozen=True)
class BundledFile:
    holds: str
    sources: tuple[Source, ...]

    @property
    def licence(self) -> str:
        """The terms that it takes over from its sources. Share-alike covers all of a file."""
        terms = sorted({source.licence for source in self.sources}, key=str.lower)
        binding = [each for each in terms if each not in _NO_TERMS]
        if _SHARE_ALIKE in binding:
            return _SHARE_ALIKE
        return "; ".join(binding or terms) or "the project's own"


_RECORD = tomllib.loads(climsketch_assets.SOURCES.read_text(encoding="utf-8"))
SOURCES = {key: Source(**entry) for key, entry in _RECORD["sources"].items()}
FILES = {
    pattern: BundledFile(entry["holds"], tuple(SOURCES[key] for key in entry["sources"]))
    for pattern, entry in _RECORD["files"].items()
}


def cite(subject: str, *keys: str) -> str:
    """A sentence for a caption. It names each Creative Commons licence, as those require."""
    named = (
        source.brief + f" ({source.licence})" * source.licence.startswith("CC ")
        for source in (SOURCES[key] for key in keys)
    )
    return f"{subject}: {'; '.join(named)}."


def together(*credits: str) -> str:
    """Each that is not empty, once."""
    return " ".join(dict.fromkeys(filter(None, credits)))


SCENARIO_CREDIT = cite("History and pathways", "rcmip")
PLACES_CREDIT = cite("Places", "geonames", "natural-earth", "ar6-regions")
