"""All of an output file but its members: the forced mean, coordinates and CF metadata."""

from collections.abc import Mapping
from importlib.metadata import version

import numpy as np
import xarray as xr

from climsketch import credits
from climsketch.emulator.about import About
from climsketch.emulator.emulator import Emulator
from climsketch.physics.gases import GASES
from climsketch.quantities.seasons import SEASONS
from climsketch.quantities.selection import Selection
from climsketch.scenarios.policies import stylised_note
from climsketch.scenarios.scenario import NO_FORCING, Scenario
from climsketch.spatial.grid import Grid

DIMS = ("member", "time", "lat", "lon")
TIME_FIRST = ("time", "member", "lat", "lon")


def members_variable(about: About, selection: Selection) -> tuple[str, Mapping[str, object]]:
    """Its name and attributes."""
    if selection.has_weather:
        return f"{selection.quantity.name}_anomaly", _anomaly_attrs(about, selection, "Simulated")
    return "forced_sample", _forced_attrs(about, selection)


def _forced_attrs(about: About, selection: Selection) -> Mapping[str, object]:
    if selection.has_weather:
        return _anomaly_attrs(about, selection, "Forced mean of the")
    return selection.attrs | {
        "cell_methods": f"time: {'sum' if selection.quantity.count else 'mean'}"
    }


def _anomaly_attrs(about: About, selection: Selection, opening: str) -> dict[str, str]:
    quantity = selection.quantity
    attrs = {
        "standard_name": quantity.standard_name,
        "units": quantity.unit,
        "cell_methods": "time: mean",
        "comment": f"Add the variable 'baseline' for absolute {quantity.words}.",
    }
    return _named(about, attrs, f"{opening} annual-mean {quantity.words} anomaly")


def _named(about: About, attrs: dict[str, str], long_name: str) -> dict[str, str]:
    """An emulator of another temperature says which, and claims to be air only if it is."""
    if not about.quantity:
        return attrs | {"long_name": long_name}
    is_air = "air temperature" in about.quantity
    kept = {key: value for key, value in attrs.items() if is_air or key != "standard_name"}
    return kept | {"long_name": f"{long_name}: {about.quantity}"}


def _references(emulator: Emulator, method: str, selection: Selection) -> dict[str, tuple]:
    """The climate that the change is from, and how far the models agree on the change."""
    maps, backdrop = {}, emulator.response[method].backdrop(selection)
    quantity, period = selection.quantity, "{}-{}".format(*selection.quantity.reference)
    if selection.has_weather:
        reference = "the control climate" if emulator.about.idealised else period
        absolute = {"standard_name": quantity.standard_name.removesuffix("_anomaly")}
        attrs = _named(emulator.about, absolute, f"Mean {quantity.words} of {reference}")
        maps["baseline"] = DIMS[2:], emulator.baseline.values, attrs | {"units": quantity.unit}
    if quantity.amount and backdrop.present is not None:
        attrs = {
            "standard_name": quantity.amount.standard_name,
            "long_name": f"Total of {selection.words} that the change is a share of",
        }
        maps["baseline"] = DIMS[2:], backdrop.present, attrs | {"units": quantity.amount.unit}
    if backdrop.agreement is not None:
        agreed = {
            "size": f"within 20% of the mean {quantity.rise.lower() or 'change'}",
            "sign": "that agree on the sign of the change",
        }[quantity.agreement]
        attrs = {"long_name": f"Share of climate models {agreed}", "units": "1"}
        maps["agreement"] = DIMS[2:], backdrop.agreement, attrs
    return maps


def forced_part(
    emulator: Emulator, scenario: Scenario, method: str, selection: Selection, members: int
) -> xr.Dataset:
    """Everything but the simulations."""
    mean, season = emulator.response[method].maps(scenario, selection), SEASONS[selection.season]
    years = scenario.years
    origin = 1 if scenario.idealised else 1850
    bounds = 365.0 * (years[:, None] - origin) + (season.start, season.end)
    time = {
        "standard_name": "time",
        "units": f"days since {origin:04d}-01-01",
        "calendar": "noleap",
        "axis": "T",
        "bounds": "time_bnds",
    }
    counted = "Year of the experiment" if scenario.idealised else "Calendar year"
    coords = {
        "time": xr.Variable("time", bounds.mean(axis=1), time),
        "year": xr.Variable("time", years.astype(np.int32), {"long_name": counted}),
        **emulator.response[method].grid_of(selection).coords,
    }
    if members:
        numbers = np.arange(members, dtype=np.int32)
        realization = {"standard_name": "realization", "units": "1"}
        coords["member"] = xr.Variable("member", numbers, realization)
    co2 = {"standard_name": "mole_fraction_of_carbon_dioxide_in_air", "units": "ppm"}
    other = {"long_name": "Radiative forcing from everything but CO2", "units": "W m-2"}
    flags = {
        "long_name": "Whether the year is outside the forcing or time span of the training runs",
        "flag_values": np.array([0, 1], np.int8),
        "flag_meanings": "within_training_range extrapolated",
    }
    outside = emulator.extrapolated(scenario, variable=selection.quantity.name)
    variables = {
        "time_bnds": (("time", "bnds"), bounds),
        "forced_mean": (
            DIMS[1:],
            mean.astype(np.float32, copy=False),
            _forced_attrs(emulator.about, selection),
        ),
        **_references(emulator, method, selection),
        "co2": ("time", scenario.co2.values, co2),
        "other_forcing": ("time", scenario.other_forcing.values, other),
        "extrapolated": ("time", outside.values.astype(np.int8), flags),
    }
    if scenario.emissions_given:
        co2["comment"] = "The best estimate of what follows from the emissions."
        emitted = {"long_name": "Emissions of CO2, fossil plus land", "units": "Gt yr-1"}
        variables["co2_emissions"] = ("time", scenario.emissions.values, emitted)
    for gas, mt in scenario.gases.items():
        emitted = {"long_name": f"Emissions of {GASES[str(gas)].formula}", "units": "Mt yr-1"}
        variables[f"{gas}_emissions"] = ("time", mt.values, emitted)
    return xr.Dataset(variables, coords)


def for_cdo(dataset: xr.Dataset, grid: Grid) -> xr.Dataset:
    """With the cells' edges, so that CDO weights them as climsketch does."""
    edges, half = grid.lat_edges, 180 / grid.lon.size
    bounds = {
        "lat": np.column_stack([edges[:-1], edges[1:]]),
        "lon": grid.lon[:, None] + [-half, half],
    }
    for axis, values in bounds.items():
        dataset = dataset.assign_coords({axis: dataset[axis].assign_attrs(bounds=f"{axis}_bnds")})
        dataset[f"{axis}_bnds"] = (axis, "bnds"), values
    return dataset.reset_coords("year")  # CDO knows no second coordinate of time


def year_ranges(flagged: xr.DataArray) -> str:
    """The flagged years in words, such as "1884, 2101-2300"."""
    years = flagged["year"].values[flagged.values.astype(bool)]
    stretches = np.split(years, np.flatnonzero(np.diff(years) > 1) + 1) if years.size else []
    return ", ".join(f"{s[0]}-{s[-1]}" if s.size > 1 else str(s[0]) for s in stretches)


def other_forcing_used(scenario: Scenario, method: str) -> str:
    ignored = method == "paper" and scenario.other_forcing_in_words != NO_FORCING
    return scenario.other_forcing_in_words + " (which the paper's method ignores)" * ignored


def provenance(
    emulator: Emulator, scenario: Scenario, method: str, selection: Selection, seed: int
) -> dict[str, str | int]:
    about, software = emulator.about, f"climsketch {version('climsketch')}"
    label = "SYNTHETIC: " if about.synthetic else ""
    weather = " and weather." if selection.has_weather else f". {selection.forced_only}"
    caveat = emulator.response[method].caveats.members.format(weather=weather)
    if about.borrowed_runs and method == "paper":
        caveat = f"Drawn from a statistical emulator of the real world. {about.notes[-1]}"
    carbon = emulator.carbon_notes(scenario, method)
    outside = emulator.extrapolated(scenario, variable=selection.quantity.name)
    own = selection.quantity.omits, selection.quantity.caveat
    return {
        "Conventions": "CF-1.10",
        "title": f"{label}{about.subject} emulated under {scenario.name}",
        "source": f"{software}, emulating {about.model or about.name}",
        "history": f"Written by {software}",
        "references": "Castruccio and Stein (2013), doi:10.1214/13-AOAS656",
        "comment": " ".join(filter(None, [caveat, *own, *emulator.cautions(method), *carbon])),
        "credit": credits.together(about.credit, selection.quantity.credit, scenario.credit),
        "emulator": about.name,
        "synthetic": str(about.synthetic).lower(),
        "scenario": scenario.name,
        **({"scenario_note": note} if (note := stylised_note(scenario.emissions)) else {}),
        "other_forcing_source": other_forcing_used(scenario, method),
        "method": method,
        "variable": selection.quantity.name,
        **({"quantity": about.quantity} if about.quantity else {}),
        "season": selection.season,
        "seed": seed,
        "extrapolated_years": year_ranges(outside) or "none",
    }
