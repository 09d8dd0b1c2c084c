import re
from dataclasses import asdict, replace

import imageio_ffmpeg
import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

import climsketch as cs
from climsketch.spatial.grid import Grid
from climsketch_dashboard.exports.movie import encoding, write_movie, year_of_each_frame
from climsketch_dashboard.exports.movie.colours import ANOMALY, THEMES
from climsketch_dashboard.exports.movie.frames import Frames
from climsketch_dashboard.exports.movie.globe import TILT_DEGREES, Globe
from climsketch_dashboard.exports.movie.story import story_of
from climsketch_dashboard.style.theme import THEME_CSS
from support import small

SSP585 = cs.Scenario.named("ssp585", until=2100)
BRIEF = {"seconds": 1, "height": 180}


def seen_from(centre, lat, lon):
    """Rightward, upward and towards the viewer, by the textbook's orthographic formulae."""
    lat, lon, tilt = np.radians(lat), np.radians(lon - centre), np.radians(TILT_DEGREES)
    up = np.cos(tilt) * np.sin(lat) - np.sin(tilt) * np.cos(lat) * np.cos(lon)
    near = np.sin(tilt) * np.sin(lat) + np.cos(tilt) * np.cos(lat) * np.cos(lon)
    return np.cos(lat) * np.sin(lon), up, near


def globe_colour(picture, lat=TILT_DEGREES):
    """The colour at this latitude, on the meridian that faces the viewer."""
    height, width = picture.shape[:2]
    return picture[
        int((0.4 - 0.36 * seen_from(0, lat, 0)[1]) * height), round(0.2575 * width), :3
    ].astype(int)


def words_on(frames):
    return " | ".join(text.get_text() for text in frames.figure.findobj(Text) if text.get_visible())


@pytest.mark.parametrize("centre", [0, 100, -175])
@pytest.mark.parametrize("lat", [np.linspace(-90, 90, 37), np.linspace(-85, 85, 18)])
def test_every_pixel_shows_its_own_place_with_no_seam_or_hole(lat, centre):
    grid = Grid(lat, np.arange(5, 360, 10.0))
    globe = Globe(grid, 200)
    rightward, upward, _ = seen_from(centre, grid.lat[:, None], grid.lon)
    rows, columns = np.nonzero(globe.inside)
    np.testing.assert_allclose(globe.values(rightward, centre), (columns - 99.5) / 100, atol=0.015)
    np.testing.assert_allclose(globe.values(upward, centre), (99.5 - rows) / 100, atol=0.015)
    assert not globe.unmodelled.any()


def test_coastlines_turn_with_the_field_and_the_far_side_is_hidden():
    globe, cape_horn = Globe(small.GRID, 50), (-55.6, -68.1)
    for centre, is_near in [(-50, True), (110, False)]:
        x, y, _ = seen_from(centre, *cape_horn)
        lines = globe.coastlines(centre) / globe.projection.x_limits[1]
        assert (np.nanmin(np.hypot(lines[0] - x, lines[1] - y)) < 0.01) == is_near


def test_trimmed_bands_are_not_given_values():
    globe = Globe(Grid(np.linspace(-60, 60, 13), small.GRID.lon), 100)
    rows, _ = np.nonzero(globe.inside)
    assert globe.unmodelled[rows == 3].any()
    assert not globe.unmodelled[rows == 50].any()


def test_a_frame_shows_the_emulators_own_numbers_and_says_what_they_are():
    emulator, scenario = small.bundled("ipsl"), cs.Scenario.named("ssp585", until=2200)
    story = story_of(emulator, scenario, "extended", 5, forced_mean=False)
    frames = Frames(story, THEMES["light"], 360)
    simulated = emulator.simulate(scenario, seed=5).sel(year=2080)[0]
    lat, lon = float(simulated.lat.sel(lat=TILT_DEGREES, method="nearest")), float(simulated.lon[3])
    shade = ANOMALY(0.5 + simulated.sel(lat=lat, lon=lon).item() / (2 * story.limit), bytes=True)
    np.testing.assert_allclose(globe_colour(frames.draw(230, lon), lat), shade[:3], atol=5)
    warming = emulator.grid.global_mean(simulated.values)
    for expected in ("| 2080 |", f"+{warming:.1f} °C", "seed 5", "SSP5-8.5", "CC BY 4.0"):
        assert expected in words_on(frames)
    assert not re.search("Extrapolated|Synthetic", words_on(frames))
    frames.draw(350, lon)
    assert "Extrapolated" in words_on(frames)


@pytest.mark.parametrize("method", ["extended", "paper"])
def test_a_film_can_be_in_fahrenheit_above_a_recent_period(method):
    emulator = small.bundled("ipsl")
    story = story_of(emulator, SSP585, method, 5, False, units="°f", reference="1991–2020")
    past = emulator.mean(SSP585, method).sel(year=slice(1991, 2020)).mean("year")
    expected = 1.8 * (emulator.simulate(SSP585, seed=5, method=method)[0] - past)
    np.testing.assert_allclose(story.fields, expected, atol=1e-3)
    assert story.forced[141:171].mean() == pytest.approx(0, abs=1e-9)
    frames = Frames(story, THEMES["light"], 180)
    frames.draw(250, 0)
    assert f"+{emulator.grid.global_mean(expected.values[-1]):.1f} °F" in words_on(frames)
    assert "from 1991–2020, °F" in words_on(frames)


def test_synthetic_data_is_labelled_and_names_stay_text():
    emulator = small.bundled("synthetic")
    emulator = replace(emulator, about=replace(emulator.about, name="$\\frac{$\0"))
    story = story_of(emulator, cs.Scenario.named("drop"), "paper", None, forced_mean=True)
    frames = Frames(story, THEMES["dark"], 180)
    frames.draw(10, 0)
    for expected in ("| Synthetic data |", "$\\frac{$", "Year 10", "forced mean", "CO₂ alone"):
        assert expected in words_on(frames)


@pytest.mark.parametrize(
    "name",
    [
        "high",
        "our plan",
        "Net zero 2050, peak 2035, removing 5 Gt a year",
        "WIDE WORDS " * 7 + "(2)",
    ],
)
def test_the_title_is_the_scenarios_whole_name_and_clears_the_year(name):
    story = story_of(small.bundled("ipsl"), replace(SSP585, name=name), "paper", None, True)
    frames = Frames(story, THEMES["light"], 360)
    frames.draw(250, 0)
    boxes = {
        text.get_text().replace("\n", " "): text.get_window_extent() for text in frames.figure.texts
    }
    assert boxes[name].x1 < boxes["2100"].x0
    assert boxes[name].y1 < 360


def test_an_mp4_plays_from_pale_to_red_and_reports_progress(tmp_path):
    done = []
    path = tmp_path / "-100% sure.mp4"
    seed = write_movie(
        small.bundled("ipsl"), SSP585, path, **BRIEF, progress=lambda *a: done.append(a[1])
    )
    reader = imageio_ffmpeg.read_frames(path)
    about = next(reader)
    pictures = [np.frombuffer(frame, np.uint8).reshape(180, 320, 3) for frame in reader]
    assert (about["codec"], about["size"], len(pictures)) == ("h264", (320, 180), 25)
    first, last = globe_colour(pictures[0]), globe_colour(pictures[-1])
    assert first.min() > 180
    assert last[0] > last[2] + 60
    assert "bt709/bt709/iec61966-2-1" in about["pix_fmt"]
    assert f"(seed {seed})".encode() in path.read_bytes()
    assert done == sorted(done)
    assert (done[0], done[-1], len(done) > 25) == (0, 1, True)


def test_a_gif_loops_and_is_the_same_for_one_seed(tmp_path):
    for name in ("a.gif", "b.GIF"):
        write_movie(small.bundled("ipsl"), SSP585, tmp_path / name, seed=3, seconds=1, height=183)
    assert (tmp_path / "a.gif").read_bytes() == (tmp_path / "b.GIF").read_bytes()
    with Image.open(tmp_path / "a.gif") as gif:
        assert (gif.n_frames, gif.info["loop"], gif.size) == (12, 0, (326, 182))


@pytest.mark.parametrize(("n_years", "n_frames"), [(2, 12), (251, 300), (5001, 12)])
def test_a_film_runs_from_the_first_year_to_the_last(n_years, n_frames):
    positions = year_of_each_frame(n_years, n_frames)
    assert (positions[0], positions[-2], positions[-1]) == (0, n_years - 1, n_years - 1)
    assert (np.diff(positions) >= 0).all()


def test_a_film_that_fails_leaves_the_old_one(tmp_path, monkeypatch):
    def interrupt(step, fraction):
        if fraction > 0.3:
            raise KeyboardInterrupt

    path = tmp_path / "globe.mp4"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_movie(small.bundled("ipsl"), SSP585, path, **BRIEF, progress=interrupt)
    broken = replace(encoding.FORMATS[".mp4"], options="-c:v nonesuch")
    monkeypatch.setitem(encoding.FORMATS, ".mp4", broken)
    with pytest.raises(OSError, match="ffmpeg could not"):
        write_movie(small.bundled("ipsl"), SSP585, path, **BRIEF)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("globe.avi", {}, r"\.mp4 or \.gif"),
        ("absent/globe.mp4", {}, "does not exist"),
        ("globe.mp4", {"seconds": float("nan")}, "1 to 60 seconds"),
        ("globe.gif", {"height": 1080}, "180 to 720"),
        ("globe.mp4", {"theme": "sepia"}, "light or dark"),
        ("globe.mp4", {"units": "K"}, "C or F"),
        ("globe.mp4", {"reference": "2014-1995"}, "such as 1995-2014"),
        ("globe.mp4", {"reference": "2091-2110"}, "runs from 1850 to 2100"),
        ("globe.mp4", {"seed": -1}, "seed"),
        ("globe.mp4", {"method": "other"}, "paper"),
    ],
)
def test_bad_options_are_refused(tmp_path, name, options, message):
    with pytest.raises(cs.InputError, match=message):
        write_movie(small.bundled("ipsl"), SSP585, tmp_path / name, **options)


def test_the_themes_are_the_pages():
    for name, block in zip(THEMES, THEME_CSS.split('[data-theme="dark"]', 1), strict=True):
        for part, colour in asdict(THEMES[name]).items():
            assert f"--cs-{part.replace('_', '-')}: {colour};" in block
