"""One place's own climate, in the form that the page's scripts work with."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from climsketch.climate.normals import FINE_GRID
from climsketch.climate.rain import monthly_rain
from climsketch.climate.spots import Spots, spots_of
from climsketch.errors import InputError
from climsketch.quantities.record import AGREEMENT, TODAY
from climsketch.quantities.seasons import ANNUAL, SEASONS
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.earth.counts import CountCurve, Counter, error_scores, mapped_cells
from climsketch.response.earth.field import Field
from climsketch.response.earth.level_maps import level_maps
from climsketch.response.earth.local_change import MONTHS_FROM_SEASONS
from climsketch.response.earth.place_climate import PlaceClimate
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import weights_of

_WARMINGS = np.arange(-100, 701) / 20  # K since today, at which a count's curve is sent
_TELLING_WARMING = 2.0  # a count matters if this much changes it notably
_NOTABLE_DAYS, _NOTABLE_DEGREE_DAYS, _NOTABLE_PEOPLE = 3, 100, 0.02
_FAMILIAR = 2  # days a year today; a threshold that is rarer comes second
_LEAST_SPAN, _MOST_SPAN = 2.5, 50.0  # degrees from a close map's centre to its top
_WIDTH_IN_SPANS = 2.2


@dataclass
class Measure:
    selection: Selection
    slopes: np.ndarray  # (sample,), as in a Field
    offsets: np.ndarray
    today: float | None = None
    curve: CountCurve | None = None
    matters: bool = True

    @property
    def change(self) -> float:
        assert self.curve is not None
        return abs(float(self.curve(_TELLING_WARMING) - self.curve(0)))


def outlook_of(
    place: Location,
    climate: PlaceClimate,
    counter: Counter,
    grid: Grid,
    offered: dict[Selection, Field | None],
) -> dict[str, object]:
    """`offered` is all that earth has, each with its field unless it is a count."""
    spots, today = spots_of(place), climate.today
    fields = [each for each in offered.values() if each and each.selection.season == ANNUAL]
    rainy = next(field for field in fields if field.present is not None)
    warming = Measure(ANNUAL_TEMPERATURE, climate.warming[0], climate.warming[1], today.tas.mean())
    rain = Measure(rainy.selection, climate.rain[0, 0], climate.rain[0, 1], today.pr.sum())
    counts = _counts(spots, counter, [each for each in offered if each.quantity.count], place)
    regional = _regional([f for f in fields[1:] if f is not rainy], place, grid)
    measures = [warming, *counts, rain, *regional]
    lead = next((each for each in counts if _can_lead(each)), warming)
    by_month = MONTHS_FROM_SEASONS @ climate.rain.mean(axis=-1)
    fallen = {name: monthly_rain(place)[season.months].sum() for name, season in SEASONS.items()}
    return {
        "since": TODAY,
        "months": {"high": today.tasmax, "low": today.tasmin, "rain": today.pr},
        "byMonth": {
            "warming": climate.shape,
            "rainSlopes": by_month[:, 0],
            "rainOffsets": by_month[:, 1],
        },
        "amounts": {
            name: {
                "total": total,
                "scarce": Selection(rainy.selection.quantity, name).is_scarce(total),
            }
            for name, total in fallen.items()
        },
        "measures": [_portable(each) for each in measures],
        "roles": {
            role: next(n for n, each in enumerate(measures) if each is measure)
            for role, measure in {"warming": warming, "rain": rain, "lead": lead}.items()
        },
        "height": float(spots.height[0]) if place.is_point else None,
        "inhabited": spots.people > 0,
        "closeMap": _close_map(spots, counter, lead.selection),
    }


def _can_lead(measure: Measure) -> bool:
    """A number of days, at a threshold that people take for hot or cold."""
    count = measure.selection.quantity.count
    assert count is not None
    usual = measure.selection.threshold in count.thresholds[:2]
    return measure.matters and usual and count.of != "mean" and not count.least_days


def _counts(
    spots: Spots, counter: Counter, selections: list[Selection], place: Location
) -> list[Measure]:
    """At every threshold on offer. Of each count's, the first that changes notably matters."""
    measures, degree_days = [], []
    for selection in selections:
        count = selection.quantity.count
        assert count is not None
        notable: float = _NOTABLE_DEGREE_DAYS if count.of == "mean" else _NOTABLE_DAYS
        if count.least_days:  # a town's people are all in it or all out
            notable = np.inf if place.is_point else max(_NOTABLE_PEOPLE * spots.people, 1)
        own = [_counted(spots, counter, selection.with_threshold(t)) for t in count.thresholds]
        changing = [each for each in own if each.change >= notable]
        familiar = [m for m in changing if (m.today or 0) >= _FAMILIAR or m.change >= 3 * notable]
        for measure in (familiar or changing)[:1]:
            measure.matters = True
        measures += own
        degree_days += own * (count.of == "mean")
    for lesser in sorted(degree_days, key=lambda each: each.change)[:-1]:
        lesser.matters = False
    return measures


def _counted(spots: Spots, counter: Counter, selection: Selection) -> Measure:
    curve = counter.curve(spots, selection)
    return Measure(selection, curve.slope, curve.offset, float(curve(0)), curve, matters=False)


def _regional(fields: list[Field], place: Location, grid: Grid) -> Iterator[Measure]:
    for field in fields:
        try:
            slopes, offsets = field.at(weights_of(place, grid)[1])
        except InputError:  # it is not given there
            continue
        rising = np.mean(_TELLING_WARMING * slopes + np.tanh(_TELLING_WARMING) * offsets > 0)
        yield Measure(
            field.selection, slopes, offsets, matters=max(rising, 1 - rising) >= AGREEMENT
        )


def _portable(measure: Measure) -> dict[str, object]:
    selection, curve = measure.selection, measure.curve
    return {
        "variable": selection.quantity.name,
        "threshold": selection.threshold if curve else None,
        "since": TODAY,
        "today": measure.today,
        "slopes": measure.slopes,
        "offsets": measure.offsets,
        "curve": curve
        and {
            "start": _WARMINGS[0],
            "step": _WARMINGS[1] - _WARMINGS[0],
            "values": curve(_WARMINGS).astype(np.float32),
            "shifts": curve.error * error_scores(measure.slopes.size),
        },
        "matters": bool(measure.matters),
    }


def _close_map(spots: Spots, counter: Counter, selection: Selection) -> dict[str, object]:
    """Of the land around where nearly all the place's people live."""
    points = _unit_vectors(spots.lat, spots.lon)
    middle = spots.share @ points
    middle /= np.linalg.norm(middle) or 1
    apart = np.degrees(np.arccos(np.clip(points @ middle, -1, 1)))
    reach = np.quantile(apart, 0.97, weights=spots.share, method="inverted_cdf")
    span = float(np.clip(1.25 * reach, _LEAST_SPAN, _MOST_SPAN))
    rows, columns = np.unravel_index(mapped_cells(), FINE_GRID.shape)
    nearness = _unit_vectors(FINE_GRID.lat[rows], FINE_GRID.lon[columns]) @ middle
    cells = mapped_cells()[nearness > np.cos(np.radians(min(_WIDTH_IN_SPANS * span + 1, 90)))]
    centre = np.degrees([np.arcsin(middle[2]), np.arctan2(middle[1], middle[0])])
    return level_maps(counter, selection, cells) | {"centre": centre.tolist(), "span": span}


def _unit_vectors(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    lat, lon = np.radians(lat), np.radians(lon)
    return np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
