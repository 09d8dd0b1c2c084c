from dataclasses import replace

import numpy as np
import pytest

import climsketch as cs
from climsketch.diagnostics import cells
from support import small

SLOW, BANDS = 2, range(2, 5)


def anomalies(name):
    return small.pair(name)[1].values - small.emulator().baseline.values


def test_the_mean_at_a_cell_is_that_of_the_whole_field():
    emulator = small.emulator()
    for method in ("extended", "paper"):
        whole = emulator.mean(emulator.cases[SLOW], method)
        np.testing.assert_allclose(cells.mean_at(emulator, SLOW, method, 6, 3), whole[:, 6, 3])


def test_given_and_regenerated_runs_are_the_runs_that_were_scored():
    emulator, steps = small.emulator(), []
    pair = cells.given_runs(emulator, SLOW, [small.pair("drop"), small.pair("slow")])
    assert cells.may_regenerate(emulator, SLOW)
    for block in (
        cells.real_block(emulator, steps.append, pair=pair, bands=BANDS),
        cells.regenerated_block(emulator, steps.append, case=SLOW, bands=BANDS),
    ):
        np.testing.assert_allclose(block, anomalies("slow")[:, :, BANDS], atol=0.005)
        assert block["band"].values.tolist() == [2, 3, 4] and block["year"][0] == 1
    assert min(steps) == 0 and 0.99 < max(steps) < 1


def test_a_cases_runs_are_known_by_their_values_and_not_by_name_and_shape():
    scenario, runs = small.pair("high")
    first, second, unmet = (runs[[member]] for member in range(3))
    emulator = cs.fit([(scenario, first)], held_out=[(scenario, second)])
    apart = [(scenario, each) for each in (unmet, first, second)]
    for given in (apart, apart[::-1], [(scenario, runs)]):
        for case, own in enumerate([first, second]):
            np.testing.assert_array_equal(cells.given_runs(emulator, case, given)[1], own)
    assert cells.given_runs(emulator, 1, [(scenario, first)]) is None
    assert cells.given_runs(emulator, 1, [small.pair("drop")]) is None
    for given, scored in [(apart, True), (apart[:2], False)]:
        block = cells.given_block(emulator, float, case=1, given=given, bands=BANDS)
        shown = (second if scored else unmet) - emulator.baseline.values
        np.testing.assert_allclose(block, shown[:, :, BANDS], atol=0.005)
        assert block.attrs["scored"] == scored


def test_other_runs_are_never_passed_off_as_the_emulators_own():
    emulator = small.emulator()
    other = replace(
        emulator, summaries=emulator.summaries | {"runs": emulator.summaries["runs"] + 0.01}
    )
    assert cells.regenerated_block(other, print, case=SLOW, bands=BANDS) is None
    assert not cells.may_regenerate(small.bundled("ipsl"), 0)


def test_a_cell_has_the_same_simulations_in_any_block():
    one, other = (
        cells.simulated_block(small.emulator(), print, method="paper", n_years=400, bands=bands)
        for bands in (BANDS, range(8))
    )
    np.testing.assert_array_equal(one, other.sel(band=BANDS))
    ratio = other.values.astype(float).std((0, 1)) / small.emulator().variability["paper"].cell_sd()
    assert ratio.mean() == pytest.approx(1, abs=0.05)
    assert not np.array_equal(one[0], one[1])


@pytest.mark.parametrize("n_fields", [10, 400_000, 10**9])
def test_blocks_hold_their_band_and_shrink_as_the_runs_grow(n_fields):
    for band in range(8):
        block = cells.block_of(small.emulator(), band, n_fields)
        assert band in block and block.stop <= 8
        assert len(block) == 1 or len(block) * 12 * n_fields <= 15e6
