"""Make the gazetteer, the raster of states and the map of people. It needs npm and Debian's apt.

cd assets/build && python -m gazetteer [FOLDER_TO_KEEP_THE_DOWNLOADS_IN]
"""

import gzip
import json
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

import climsketch_assets
from climsketch.spatial.gazetteer import Gazetteer
from climsketch.spatial.people import region_at
from climsketch.spatial.search import Search
from climsketch.spatial.spelling import folded, point_name
from gazetteer import names
from gazetteer.areas import Areas, alias_text, hundredths, steps_of
from gazetteer.inputs import Inputs

RELEASED_CITIES = Path(__file__).with_name("released-cities.json")
SMALLEST_SETTLEMENT = 1000  # GeoNames also lists smaller seats of government, often with no count
ALIASES_FROM = 50_000  # people; smaller towns' other names would double the file
EVERY_SCRIPT_FROM = 2_000_000
NAMESAKE_OF_STATE = 0.25  # the share of a state's people that lets a town go by the state's name
LINE_TOLERANCE_DEGREES = 0.05
STATE_WORDS = ("state", "province", "county", "department", "district", "prefecture", "governorate")


def people_of(settlements: pd.DataFrame, countries: dict[str, dict[str, Any]]) -> pd.Series:
    """Each settlement's people with its share of the countryside. A district is in its city's."""
    own = settlements["population"].clip(lower=SMALLEST_SETTLEMENT) * ~settlements["district"]
    total = settlements["code"].map({code: c["population"] for code, c in countries.items()})
    listed, roots = (
        values.groupby(settlements["code"]).transform("sum") for values in (own, own**0.5)
    )
    people = own * np.minimum(1, total / listed) + (total - listed).clip(lower=0) * own**0.5 / roots
    return people.fillna(0).round().astype(int)


def count_people(areas: Areas, settlements: pd.DataFrame) -> None:
    regions = region_at(
        *(np.array(hundredths(settlements[a].values)) / 100 for a in ("lat", "lon"))
    )
    people = settlements["people"]
    by_piece = people.groupby(settlements["piece"]).sum()
    whole = pd.concat([people.groupby(regions).sum(), people.groupby(settlements["country"]).sum()])
    for number, area in enumerate(areas.listed):
        made_of_pieces = area["kind"] in ("state", "continent")
        count = by_piece.reindex(area["pieces"]).sum() if made_of_pieces else whole.get(number, 0)
        area["people"] = int(count)


def other_names(town: Any, areas: list[dict[str, Any]]) -> str:
    """GeoNames' other names, less airport codes, machine transcriptions and the state's name."""
    if town.population < ALIASES_FROM or town.district:
        return ""
    kept = [names.OTHER_TOWN_NAMES.get(town.name, "")]
    for name in town.alternatenames:
        latin = folded(name).isascii()
        written = name[:1].isupper() and not name.isupper() and len(folded(name)) > 3
        if written if latin else town.population >= EVERY_SCRIPT_FROM:
            kept.append(folded(name))
    number = town.area
    while number >= 0:
        area, number = areas[number], areas[number]["parent"]
        if area["kind"] == "country" or town.population < NAMESAKE_OF_STATE * area["people"]:
            kept = [n for n in kept if n not in (folded(area["name"]), *area["aliases"].split())]
    return alias_text(town.name, kept)


def three_figures(counts: pd.Series) -> list[int]:
    return [int(float(f"{count:.3g}")) for count in counts]


def town_columns(towns: pd.DataFrame, areas: Areas) -> dict[str, Any]:
    overcounted = towns["name"].isin(names.DISTRICTS.split("; "))
    return {
        "name": towns["name"].tolist(),
        "parent": towns["area"].tolist(),
        "lat": [round(100 * round(value, 2)) for value in towns["lat"]],
        "lon": [round(100 * round(value, 2)) for value in towns["lon"]],
        "height": towns["height"].astype(int).tolist(),
        "people": three_figures(towns["population"]),
        "aliases": [other_names(town, areas.listed) for town in towns.itertuples()],
        "districts": np.flatnonzero(towns["district"] | overcounted).tolist(),
        "marks": {},
    }


def settle(content: dict[str, Any], areas: Areas) -> dict[str, int]:
    """The names that a release took, each with the meaning that it had there."""
    towns, first = content["towns"], len(areas.listed)
    spots = zip(towns["name"], towns["lat"], towns["lon"], strict=True)
    at = {spot: first + number for number, spot in reversed(list(enumerate(spots)))}
    cities = json.loads(RELEASED_CITIES.read_bytes())
    shared = Counter(folded(city["name"]) for city in cities)
    settled = {}
    for city in reversed(cities):
        number = at[city["name"], round(100 * city["lat"]), round(100 * city["lon"])]
        known = [*towns["aliases"][number - first].split(), *city["aliases"]]
        towns["aliases"][number - first] = alias_text(city["name"], known)
        for name in [*city["aliases"], city["name"]]:
            settled[folded(name + city["country"])] = number
            if shared[folded(name)] == (name == city["name"]):
                settled[folded(name)] = number
    for code, others in names.RELEASED_NAMES.items():
        settled |= dict.fromkeys(map(folded, others.split(";")), areas.country_number[code])
    # A country outranks a region of the same name: "New Zealand" is the one and "NZ" the other.
    for number, area in enumerate(areas.listed):
        if "pieces" not in area:
            settled |= {folded(area[key]): number for key in ("name", "acronym") if key in area}
    return settled


def mark_namesakes(content: dict[str, Any]) -> None:
    """Mark each place whose title would find another, until every title finds its own place."""
    places = Gazetteer(content)
    search = Search(places)
    for area in places.areas:
        area["type"] = next((w for w in area.get("type", "").split() if w in STATE_WORDS), "region")

    def astray() -> list[int]:
        numbers = (n for n in range(len(places.names)) if places.kind(n) != "region")
        return [n for n in numbers if search.meanings(places.title(n))[:1] != [n]]

    towns = {folded(places.title(n)) for n in range(len(places.areas), len(places.names))}
    for number, area in enumerate(places.areas):
        title = folded(places.title(number))
        if area["kind"] == "state" and (title in towns or title in places.settled):
            area["mark"] = area["type"]
    for number in astray():
        position = point_name(places.lat[number], places.lon[number])
        if number < len(places.areas):
            places.areas[number]["mark"] = position
        else:
            places.towns["marks"][str(number - len(places.areas))] = position
    for area in places.areas:
        del area["type"]
    if left := astray():
        raise RuntimeError(f"These cannot be found: {[places.title(number) for number in left]}")


def linework(atlas: Path) -> dict[str, list[list[int]]]:
    """For close views: the lines that two countries share, and those that only one has."""
    topology = json.loads(atlas.read_text())
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    uses: Counter[int] = Counter()
    for country in topology["objects"]["countries"]["geometries"]:
        polygons = country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]
        uses.update({max(arc, ~arc) for polygon in polygons for ring in polygon for arc in ring})
    lines: dict[str, list[list[int]]] = {"borders": [], "coasts": []}
    for arc in sorted(uses):
        points = np.cumsum(topology["arcs"][arc], axis=0) * scale + shift
        # Outlines are cut along the date line and closed round the South Pole.
        cut = (abs(points[:, 0]) > 179.99) | (points[:, 1] < -89)
        for part in np.split(points, np.flatnonzero(cut[1:] & cut[:-1]) + 1):
            if len(part) > 1:
                line = shapely.LineString(part).simplify(LINE_TOLERANCE_DEGREES)
                kind = "borders" if uses[arc] > 1 else "coasts"
                lines[kind].append(steps_of(shapely.get_coordinates(line)))
    return lines


def save_people(settlements: pd.DataFrame) -> None:
    table = settlements[settlements["people"] > 0].sort_values(["country", "piece", "lat", "lon"])
    short = {name: table[name].to_numpy(np.int16) for name in ("height", "country", "piece")}
    short |= {axis: np.array(hundredths(table[axis].values), np.int16) for axis in ("lat", "lon")}
    people = np.array(three_figures(table["people"]), np.int32)
    np.savez_compressed(climsketch_assets.PEOPLE, allow_pickle=False, people=people, **short)


def main(scratch: Path) -> None:
    inputs = Inputs(scratch)
    settlements = inputs.settlements()
    areas = Areas(inputs, settlements)
    settlements["people"] = people_of(settlements, areas.countries)
    count_people(areas, settlements)
    content: dict[str, Any] = {"areas": areas.listed, **linework(inputs.atlas)}
    content["towns"] = town_columns(settlements[settlements["town"]], areas)
    content["settled"] = settle(content, areas)
    mark_namesakes(content)
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    climsketch_assets.GAZETTEER.write_bytes(gzip.compress(text.encode(), mtime=0))
    np.savez_compressed(climsketch_assets.STATES, piece=areas.raster())
    save_people(settlements)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1] if len(sys.argv) > 1 else folder).resolve())
