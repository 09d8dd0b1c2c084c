"""The synthetic demonstration ensemble, as files with a study file beside them."""

from collections.abc import Callable
from pathlib import Path

import xarray as xr

from climsketch import limits
from climsketch.errors import InputError, whole_number
from climsketch.files import NETCDF_LOCK, atomic_write
from climsketch.runs import synthetic

_FIRST_LINE = "# SYNTHETIC runs, written by `climsketch demo-data`."
_MAX_VALUES = 1_000_000_000  # of one scenario, which is held in memory


def write_demo(
    folder: Path, members: int, n_years: int, n_lat: int, progress: Callable[[str, float], None]
) -> Path:
    """Write one file a run, and return the study file that lists them."""
    whole_number(members, "The number of members", 1, limits.MAX_MEMBERS)
    whole_number(n_years, "The number of years", limits.MIN_TRAINING_YEARS, limits.MAX_YEARS)
    grid = synthetic.regular_grid(whole_number(n_lat, "The number of latitudes", 4, 360), 2 * n_lat)
    if members * n_years * grid.weights.size > _MAX_VALUES:
        raise InputError("One scenario would take over 4 GB. Ask for fewer members or years.")
    study_file = _prepared(folder.expanduser())
    names = (*synthetic.SCENARIOS, synthetic.CONTROL)
    files: dict[str, list[str]] = {name: [] for name in names}
    for done, name in enumerate(names):
        progress(f"Running the synthetic model: {name}", done / len(names))
        for run in synthetic.demo_runs(name, members=members, n_years=n_years, grid=grid):
            files[name].append(f"tas_synthetic_{name}_{run['member'].item()}.nc")
            _write_run(run, name, study_file.with_name(files[name][-1]))
    with atomic_write(study_file) as scratch:
        scratch.write_text(_study_text(files), encoding="utf-8")
    return study_file


def _prepared(folder: Path) -> Path:
    study_file = folder / "study.toml"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        taken = study_file.exists() and not study_file.read_bytes().startswith(_FIRST_LINE.encode())
    except OSError as error:
        raise InputError(f"Cannot write in {folder}: {error.strerror}. Name another.") from error
    if taken:
        raise InputError(f"{study_file} is a study of your own. Name another folder.")
    return study_file


def _write_run(run: xr.DataArray, experiment: str, path: Path) -> None:
    described = {"standard_name": "air_temperature", "long_name": "SYNTHETIC temperature"}
    dataset = xr.Dataset(
        {"tas": (run.dims, run.values, described | {"units": "K"})},
        {dim: run[dim].variable for dim in run.dims},
        {
            "title": "SYNTHETIC data: not the output of a real climate model",
            "synthetic": "true",
            "institution": synthetic.CREDIT,
            "source_id": synthetic.MODEL_NAME,
            "experiment_id": experiment,
            "variant_label": run["member"].item(),
        },
    )
    with atomic_write(path) as scratch, NETCDF_LOCK:
        dataset.to_netcdf(scratch, engine="netcdf4")


def _study_text(files: dict[str, list[str]]) -> str:
    lines = [
        _FIRST_LINE,
        "format = 1",
        f'name = "{synthetic.MODEL_NAME}"',
        f'control = "{files[synthetic.CONTROL][0]}"',
    ]
    for name in synthetic.SCENARIOS:
        listed = [f'    "{file}",' for file in files[name]]
        lines += ["", "[[runs]]", f'scenario = "{name}"']
        lines += ["held_out = true"] * (name == synthetic.HELD_OUT) + ["files = [", *listed, "]"]
    return "\n".join(lines) + "\n"
