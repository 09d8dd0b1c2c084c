"""A clicked cell's correlations, and years simulated with something held."""

import numpy as np
import pytest

from climsketch_dashboard.figures import choices
from climsketch_dashboard.figures.pages.conditioning.correlation import CorrelationPage
from climsketch_dashboard.figures.pages.conditioning.held import REGIONS, HeldPage
from climsketch_dashboard.figures.points import MOST_CELLS
from support import small


def opened(kind, emulator, method="extended", given=(), **texts):
    return choices.page_from(kind, emulator, method, texts, given).finished()


def test_the_extended_model_has_el_ninos_pattern_and_the_papers_has_not():
    paper, extended, runs = opened(CorrelationPage, small.bundled("pcm")).contents()
    match = [np.corrcoef(m.values.ravel(), runs.values.ravel())[0, 1] for m in (paper, extended)]
    assert match[0] < 0.7 and match[1] > 0.9
    assert "330 years of differences between members" in runs.reading


def test_a_clicked_cell_has_the_runs_own_map_only_if_they_are_given():
    emulator = small.emulator()
    texts = choices.texts_after_click(opened(CorrelationPage, emulator), 1, 150, -35)
    *models, runs = opened(CorrelationPage, emulator, **texts).contents()
    assert "Not known here" in runs.reading and np.isnan(runs.values).all()
    runs = opened(CorrelationPage, emulator, given=[small.pair("drop")], **texts).contents()[2]
    for card in (*models, runs):
        assert "33.8°S 150.0°E" in card.reading
        assert card.values[2, 5] == pytest.approx(1) == card.values.max()


@pytest.mark.parametrize("method", ["paper", "extended"])
def test_every_year_of_an_el_nino_obeys_it_and_they_differ_elsewhere(method):
    pcm = small.bundled("pcm")
    film, mean = opened(HeldPage, pcm, method).contents()
    box = np.outer(abs(pcm.grid.lat) <= 5, abs(pcm.grid.lon - 215) <= 25) * pcm.grid.weights
    index = np.tensordot([*film.frames, mean.values], box / box.sum(), 2)
    np.testing.assert_allclose(index, index[0])
    assert f"El Niño (Niño 3.4) at +{index[0]:.2f} K" in film.reading
    assert film.frames[:, 52, 4].std() > 0.3
    cold = opened(HeldPage, pcm, method, amount="-1").contents()[1]
    np.testing.assert_allclose(cold.values, -mean.values / 2, atol=1e-12)


def test_clicks_hold_and_free_cells_and_the_link_keeps_them():
    emulator, texts = small.emulator(), {"region": "none"}

    def click(lon, lat):
        texts.update(choices.texts_after_click(opened(HeldPage, emulator, **texts), 1, lon, lat))
        return opened(HeldPage, emulator, **texts)

    click(30, 50)
    page = click(-60, -10)
    assert list(page.cells.values()) == [(6, 1), (3, 10)]
    menu = choices.describe(page, page.controls()[-1])
    assert (menu["options"], menu["chosen"]) == (["2", "None"], [0])
    frames, sd = page.contents()[0].frames, emulator.variability["extended"].cell_sd()
    np.testing.assert_allclose(frames[:, [6, 3], [1, 10]] / sd[[6, 3], [1, 10]], 2, rtol=0.03)
    assert list(click(32, 52).cells.values()) == [(3, 10)]
    assert "Nothing is held" in click(-60, -10).contents()[0].reading

    for number in range(MOST_CELLS + 2):
        page = click(30 * number % 360, -80 + 25 * (number // 12))
    assert len(page.cells) == MOST_CELLS and (1, 1) in page.cells.values()
    assert len(texts["cells"]) <= 200  # the most that a link's choice holds


def test_a_link_from_another_grid_or_with_nonsense_holds_what_it_can():
    page = opened(HeldPage, small.emulator(), cells="48.84,11.25|51,9|nan,1|x|99,0|-10,-60")
    assert list(page.cells.values()) == [(6, 0), (3, 10)]


@pytest.mark.parametrize("region", REGIONS)
def test_a_region_is_held_even_where_it_is_smaller_than_a_cell(region):
    page = opened(HeldPage, small.emulator(), region=region)
    ((band, column), *_), lat, lon = page.areas[REGIONS[region]], *page._centre()
    cells = f"{small.GRID.lat[band]},{small.GRID.lon[column]}"
    assert abs(small.GRID.lat[band] - lat) < 15
    assert abs((small.GRID.lon[column] - lon + 180) % 360 - 180) < 30
    assert np.isfinite(
        opened(HeldPage, small.emulator(), region=region, cells=cells).held.years
    ).all()
