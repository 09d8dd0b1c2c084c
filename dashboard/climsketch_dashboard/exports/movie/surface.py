"""The colours of the globe's pixels: the field, masks and hatching, and the shade of the limb."""

import numpy as np
from matplotlib.colors import to_rgba

from climsketch_dashboard.exports.movie.globe import Globe
from climsketch_dashboard.exports.movie.story import Story
from climsketch_dashboard.style import palettes

_LIMB_SHADE = 0.22
_SHADES = 32
_UNMODELLED = (150, 156, 166, 255)
_STRIPES = 70  # across the globe


class Surface:
    def __init__(self, story: Story, globe: Globe) -> None:
        self._story, self._globe = story, globe
        ramp = story.scale.colours(np.arange(story.scale.colours.N), bytes=True)
        masked = np.round(255 * np.array(to_rgba(palettes.MAP["masked"])))
        hatched = ramp * [0.62, 0.62, 0.62, 1]
        colours = np.vstack([ramp, hatched, masked, _UNMODELLED])
        light = np.ones((_SHADES, 1, 4))
        light[:, 0, :3] = np.linspace(1, 1 - _LIMB_SHADE, _SHADES)[:, None]
        self._palette = (colours * light).astype(np.uint8).view(np.uint32).ravel()
        self._shade = ((1 - globe.depth) ** 2 * _SHADES).astype(np.int32) * len(colours)
        period = max(len(globe.inside) // _STRIPES, 4)
        self._stripes = np.add(*np.nonzero(globe.inside)) % period < max(period // 5, 1)

    def pixels(self, position: int, centre: float) -> np.ndarray:
        """Packed RGBA, for each pixel that is inside the globe."""
        story, globe, count = self._story, self._globe, self._story.scale.colours.N
        values = globe.values(story.fields[position], centre)
        levels = np.minimum(story.scale.along(values) * count, count - 1).astype(np.int32)
        if story.disputed is not None:
            levels[(globe.values(story.disputed, centre) > 0.5) & self._stripes] += count
        if story.masked is not None:
            levels[globe.values(story.masked, centre) > 0.5] = 2 * count
        if story.under_land:
            levels[globe.land(centre)] = 2 * count
        levels[globe.unmodelled] = 2 * count + 1
        return self._palette.take(self._shade + levels)
