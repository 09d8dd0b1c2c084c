import pickle

import pytest

import climsketch as cs
from climsketch.runs import chunks, synthetic
from climsketch.runs.reading import annual
from support.model_files import assert_reads_as, monthly, saved, weighted_years


@pytest.fixture
def months(tmp_path):
    """Lazy runs of two monthly members, and their true annual means."""
    members = [monthly(n_years=6, seed=seed) for seed in (1, 2)]
    for number, dataset in enumerate(members):
        saved(dataset, tmp_path / f"run{number}.nc")
    return cs.read_runs(tmp_path, lazy=True), [weighted_years(dataset) for dataset in members]


def test_months_are_averaged_only_once(months, tmp_path):
    runs, expected = months
    for years in (slice(3, None), slice(3)):
        runs.isel(year=years).load()
    travelled = pickle.loads(pickle.dumps(runs))
    assert_reads_as(travelled, expected)
    for path in tmp_path.iterdir():
        path.unlink()
    assert_reads_as(runs.isel(member=[1], year=[4, 0]), expected[1][[4, 0]])
    assert_reads_as(runs, expected)


def test_reading_needs_neither_temporary_space_nor_a_whole_run_in_memory(request, monkeypatch):
    def no_room(**_):
        raise OSError("No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", no_room)
    monkeypatch.setattr(annual, "_VALUES_PER_READ", 1200)
    assert_reads_as(*request.getfixturevalue("months"))


def test_a_fit_reads_a_few_years_of_one_member_at_a_time(tmp_path, monkeypatch):
    runs = synthetic.demo_runs("high", members=3, n_years=120, grid=synthetic.regular_grid(6, 8))
    lazy = cs.read_runs(saved(runs.to_dataset(), tmp_path / "runs.nc"), lazy=True)
    read, sizes = annual.AnnualMeans._read, []

    def counted(self, key):
        values = read(self, key)
        sizes.append(values.size)
        return values

    monkeypatch.setattr(annual.AnnualMeans, "_read", counted)
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 10 * 6 * 8)
    cs.fit([(cs.Scenario.named("high"), lazy)])
    assert sum(sizes) >= runs.size
    assert max(sizes) < 0.7 * runs[0].size
