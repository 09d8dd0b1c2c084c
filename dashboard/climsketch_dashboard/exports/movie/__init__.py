"""Film the rotating globe under a scenario, as MP4 or GIF."""

import numbers
from collections.abc import Callable, Iterator

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike, atomic_write, writable_path
from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.exports.movie.colours import THEMES
from climsketch_dashboard.exports.movie.encoding import FORMATS, encode
from climsketch_dashboard.exports.movie.frames import Frames
from climsketch_dashboard.exports.movie.measure import PREINDUSTRIAL
from climsketch_dashboard.exports.movie.story import story_of

_SHORTEST, _LONGEST = 1, 60  # seconds
_LOWEST = 180  # pixels
_HELD_SHARE = 0.12  # of the film stays on the last year, so that it can be read
_DEGREES_A_SECOND = 30
_FIRST_LONGITUDE = 20


def write_movie(
    emulator: Emulator,
    scenario: Scenario,
    path: PathLike,
    *,
    method: str = "extended",
    seed: int | None = None,
    forced_mean: bool = False,
    variable: str = DEFAULT_VARIABLE,
    season: str = "annual",
    threshold: float | None = None,
    units: str = "C",
    reference: str = PREINDUSTRIAL,
    seconds: float = 12.0,
    height: int | None = None,
    theme: str = "light",
    progress: Callable[[str, float], None] | None = None,
) -> int | None:
    """Write one simulation, or the forced mean, to a .mp4 or .gif file. Returns the seed used.

    What has no weather is filmed as the forced mean.
    Temperatures are in `units`, "C" or "F", above the forced mean of the years `reference`.
    A count's `threshold` is in °C whatever the `units`.
    `height` is in pixels, of a 16:9 picture. If this is interrupted, an older file stays whole.
    """
    target = writable_path(path)
    kind = FORMATS.get(target.suffix.lower())
    if kind is None:
        raise InputError(f"{target.name} must end in {' or '.join(FORMATS)}. Rename it.")
    if not isinstance(seconds, numbers.Real) or not _SHORTEST <= seconds <= _LONGEST:
        raise InputError(f"A film lasts {_SHORTEST} to {_LONGEST} seconds, not {seconds!r}.")
    height = kind.usual_height if height is None else height
    height = whole_number(height, "The height in pixels", _LOWEST, kind.greatest_height)
    if theme not in THEMES:
        raise InputError(f"The theme is {' or '.join(THEMES)}, not {theme!r}.")
    report = progress or (lambda step, fraction: None)

    report("Emulating", 0.0)
    story = story_of(
        emulator, scenario, method, seed, forced_mean, variable, season, units, reference, threshold
    )
    frames = Frames(story, THEMES[theme], height)
    count = round(seconds * kind.frames_a_second)

    def pictures() -> Iterator[np.ndarray]:
        for number, position in enumerate(year_of_each_frame(story.years.size, count)):
            report("Drawing the frames", 0.95 * number / count)
            turned = _DEGREES_A_SECOND * number / kind.frames_a_second
            yield frames.draw(position, _FIRST_LONGITUDE - turned)
        report("Packing the film", 0.95)

    with atomic_write(target) as scratch:
        encode(pictures(), frames.size, kind, scratch, comment=" ".join(story.caption))
    report("Done", 1.0)
    return story.seed


def year_of_each_frame(n_years: int, n_frames: int) -> np.ndarray:
    """Positions among the years. None is blended with the next, which would damp the weather."""
    elapsed = np.linspace(0, 1 / (1 - _HELD_SHARE), n_frames)
    return np.minimum(elapsed * n_years, n_years - 1).astype(int)
