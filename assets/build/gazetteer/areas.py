"""The gazetteer's areas: the regions and countries, then further countries, continents and states.

Those beyond `all_places()` are unions of pieces, which are Natural Earth's states and provinces.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd
import shapely
from geography import LAT, LON, area_km2, inside

from climsketch.spatial.places import all_places
from climsketch.spatial.spelling import folded
from gazetteer import names
from gazetteer.inputs import Inputs

Area = dict[str, Any]

URALS_LONGITUDE = 60
_MOST = 0.8  # of a division's settlements, for it to count as one piece
_OFFSHORE_DEGREES = 1.0


def hundredths(degrees: Any) -> Any:
    return np.rint(100 * np.round(degrees, 2)).astype(int).tolist()


def steps_of(points: np.ndarray) -> list[int]:
    """A line as its first longitude and latitude, and then the steps, in hundredths of a degree."""
    return np.diff(hundredths(points), axis=0, prepend=0).ravel().tolist()


def alias_text(name: str, others: Iterable[str]) -> str:
    return " ".join(sorted(set(map(folded, others)) - {folded(name), ""}))


class Areas:
    """Builds `listed`, and gives each settlement its `country`, `piece` and smallest `area`."""

    def __init__(self, inputs: Inputs, settlements: pd.DataFrame) -> None:
        self.inputs, self.settlements = inputs, settlements
        self.pieces = inputs.pieces()
        moved = self.pieces["name"].map(names.COUNTRY_OF_PIECE)
        self.pieces["code"] = moved.fillna(self.pieces["code"])
        self.listed: list[Area] = [
            {"name": place.name, "kind": place.kind, "parent": -1, "aliases": ""}
            | dict(zip(("lon", "lat"), hundredths(place.centre), strict=True))
            | ({"acronym": place.key} if place.kind == "region" else {})
            for place in all_places()
        ]
        self.countries = {c: v for c, v in inputs.countries().items() if c not in names.DISSOLVED}
        self.country_number = {code: self._add_country(code) for code in self.countries}
        for division, name in names.NEW_STATES.items():
            self._split_off(division, name)
        self._place_settlements()
        self._add_continents()
        self._add_states()

    def raster(self) -> np.ndarray:
        index = np.full((LAT.size, LON.size), -1, np.int16)
        for number, shape in enumerate(self.pieces["shape"]):
            index[inside(shape)] = number
        return index

    def _add(self, name: str, kind: str, pieces: Iterable[int], parent: int = -1) -> int:
        pieces = sorted(map(int, pieces))
        shapes = self.pieces["shape"].values[pieces]
        whole = shapes[0] if len(pieces) == 1 else shapely.union_all(shapes)
        parts = [part for part in shapely.get_parts(shapely.get_parts(whole)) if part.area > 0]
        largest = max(parts, key=lambda part: part.area)
        centre = largest.centroid
        centre = centre if largest.contains(centre) else largest.representative_point()
        tolerance = float(np.clip(np.sqrt(largest.area) / 25, 0.06, 0.25))
        shown = [part for part in parts if part is largest or part.area > 30 * tolerance**2]
        rings = [shapely.get_coordinates(part.simplify(tolerance).exterior) for part in shown]
        self.listed.append(
            {"name": name, "kind": kind, "parent": parent, "aliases": "", "pieces": pieces}
            | {"lat": hundredths(centre.y), "lon": hundredths(centre.x)}
            | {"area": round(sum(map(area_km2, parts))), "outline": list(map(steps_of, rings))}
        )
        return len(self.listed) - 1

    def _add_country(self, code: str) -> int:
        country = self.countries[code]
        name = names.COUNTRIES.get(code, country["name"])
        keys = [place.key for place in all_places()]
        own = self.pieces.index[self.pieces["code"] == code]
        number = keys.index(name) if name in keys else self._add(name, "country", own)
        iso = next((c for c in self.inputs.iso("3166-1") if c["alpha_2"] == code), {})
        official = [iso[key] for key in ("name", "official_name", "common_name") if key in iso]
        turned = [" ".join(reversed(each.split(", "))) for each in official]
        language = country["languages"].split(",")[0] or "en"
        native = [self.inputs.translated(each, language) for each in official]
        lists = (names.RELEASED_NAMES, names.OTHER_NAMES)
        everyday = [each for table in lists for each in table.get(code, "").split(";")]
        others = [code, country["iso3"], country["name"], *official, *turned, *native, *everyday]
        self.listed[number]["aliases"] = alias_text(name, others)
        return number

    def _split_off(self, division: str, name: str) -> None:
        """A new state is the land that is nearer to its settlements than to the old state's."""
        table = self.settlements[self.settlements["code"] == division[:2]]
        table = table.drop_duplicates(["lat", "lon"])
        points = shapely.points(table["lon"], table["lat"])
        holder = _holders(self.pieces[self.pieces["code"] == division[:2]], points)
        own = (table["division"] == division).to_numpy()
        old = pd.Series(holder[own]).mode().iloc[0]
        shape = self.pieces.loc[old, "shape"]
        sites = shapely.multipoints(points[holder == old])
        cells = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=shape, ordered=True))
        nearer = shapely.union_all(cells[own[holder == old]])
        new = {"code": division[:2], "name": name, "woe_name": "", "gn_name": ""}
        self.pieces.loc[len(self.pieces)] = new | {"shape": shape.intersection(nearer)}
        self.pieces.loc[old, "shape"] = shape.difference(nearer)

    def _place_settlements(self) -> None:
        table = self.settlements
        points = shapely.points(table["lon"], table["lat"])
        table["piece"], table["country"] = -1, table["code"].map(self.country_number)
        for code, own in table.groupby("code"):
            pieces = self.pieces[self.pieces["code"] == code]
            table.loc[own.index, "piece"] = _holders(pieces, points[own.index])
        # The outlines are coarser than the borders, so a stray follows the rest of its division.
        for _, own in table[~table["admin1code"].isin(["", "00"])].groupby("division"):
            counts = own["piece"].value_counts(normalize=True)
            if counts.iloc[0] >= _MOST and own["code"].iloc[0] not in names.GATHERED:
                table.loc[own.index, "piece"] = counts.index[0]
        # These have no ISO code. They take the settlements on their land.
        keys = [place.key for place in all_places()]
        for name, code in names.WITHOUT_CODE.items():
            (piece,) = self.pieces.index[self.pieces["name"] == name]
            own = table.index[table["code"] == code]
            nearest = _holders(self.pieces[self.pieces["code"].isin([code, "-1"])], points[own])
            table.loc[own[nearest == piece], ["piece", "country"]] = piece, keys.index(name)

    def _add_continents(self) -> None:
        continents = {code: country["continentcode"] for code, country in self.countries.items()}
        codes = self.pieces["name"].map(names.WITHOUT_CODE).fillna(self.pieces["code"])
        continent = codes.map(continents)
        lon = shapely.get_x(shapely.point_on_surface(self.pieces["shape"].values))
        continent[(self.pieces["code"] == "RU") & ((lon > URALS_LONGITUDE) | (lon < 0))] = "AS"
        for code, name in names.CONTINENTS.items():
            self._add(name, "continent", self.pieces.index[continent == code])

    def _add_states(self) -> None:
        table, english = self.settlements, self.inputs.division_names() | names.DIVISIONS
        placed = table[table["piece"] >= 0]
        division_of = placed.groupby("piece")["division"].agg(lambda each: each.mode().iloc[0])
        pieces_of = division_of.groupby(division_of).groups
        subdivisions: dict[str, dict[str, dict[str, str]]] = defaultdict(dict)
        for entry in self.inputs.iso("3166-2"):
            for name in re.split(r"[\[\],]", entry["name"]):
                subdivisions[entry["code"][:2]].setdefault(folded(name), entry)
        iso_names = {entry["code"]: entry["name"] for entry in self.inputs.iso("3166-2")}

        n_pieces = self.pieces["code"].value_counts()
        in_piece = placed.groupby(["division", "piece"]).size()
        area_of: dict[int, int] = {}
        gathered: dict[str, int] = {}
        for (code, name), own in self.pieces.groupby(["code", "name"]):
            parent = self.country_number.get(code)
            alone = n_pieces[code] == len(own)
            if parent is None or alone or not name or code == "AQ":
                continue
            division = next((division_of[p] for p in own.index if p in division_of), "")
            others = [name, *own["woe_name"], *own["gn_name"]]
            iso = next(filter(None, (subdivisions[code].get(folded(n)) for n in others if n)), {})
            whole = set(pieces_of.get(division, ())) == set(own.index)
            if code in names.GATHERED and division in english:
                if whole:
                    name = english[division]
                else:
                    if division not in gathered:
                        gathered[division] = self._add(
                            english[division], "state", pieces_of[division], parent
                        )
                    parent = gathered[division]
                    self._also(
                        parent, re.split(r"[\[\],]", iso_names.get(iso.get("parent", ""), ""))[:2]
                    )
            elif whole and in_piece[division].max() > _MOST * in_piece[division].sum():
                others.append(english.get(division, ""))
            number = self._add(names.STATES.get(name, name), "state", own.index, parent)
            self._also(number, others)
            self.listed[number]["type"] = iso.get("type", "").lower()
            if (short := iso.get("code", "")[3:]).isalpha():
                self.listed[number]["code"] = short.lower()
            area_of |= dict.fromkeys(own.index, number)
        table["area"] = table["piece"].map(area_of).fillna(table["country"]).astype(int)

    def _also(self, number: int, others: list[str]) -> None:
        area = self.listed[number]
        known = [*area["aliases"].split(), names.OTHER_STATE_NAMES.get(area["name"], "")]
        area["aliases"] = alias_text(area["name"], [*known, *others])


def _holders(pieces: pd.DataFrame, points: np.ndarray) -> np.ndarray:
    """The piece that holds each point, or else lies near it, or else -1."""
    holder = np.full(points.size, -1)
    piece, point = shapely.STRtree(points).query(pieces["shape"].values, "intersects")
    holder[point] = pieces.index[piece]
    outside = np.flatnonzero(holder < 0)
    tree = shapely.STRtree(pieces["shape"].values)
    point, piece = tree.query_nearest(points[outside], _OFFSHORE_DEGREES, all_matches=False)
    holder[outside[point]] = pieces.index[piece]
    return holder
