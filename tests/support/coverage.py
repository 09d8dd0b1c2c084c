"""The sampling error of a validation's `total_coverage`, were the emulator exactly right."""

import numpy as np

from climsketch.response.two_box.error import terms_of


def simulated_coverage(emulator, scenario, row):
    """For each draw of the mean's error, the share of runs like the row's inside the 90% band."""
    response, weather = emulator.response["extended"], emulator.variability["extended"]
    error, series = response.error, response.series(scenario)
    years = np.arange(int(row["first_year"]), int(row["last_year"]) + 1) - scenario.years[0]
    terms, series = terms_of(error.boxes, series)[years], series[years]
    factors, patterns = error.variance(response.series(scenario))
    half = 1.6448536 * np.sqrt(np.tensordot(factors[years], patterns, 1) + weather.cell_sd() ** 2)
    maps = (error.maps - error.map_means[:, None, None]).astype(np.float32)
    runs = weather.simulate(years.size, 10 * int(row["members"]), seed=3).values
    runs = runs.reshape(10, -1, *runs.shape[1:])
    shares = []
    for draw, (of_globe, of_maps) in enumerate(
        zip(error.global_draws, error.local_draws, strict=True)
    ):
        wrong = np.multiply.outer(terms @ of_globe, error.common).astype(np.float32)
        wrong += np.tensordot((series @ of_maps).astype(np.float32), maps, 1)
        inside = np.abs(runs[draw % 10] + wrong) <= half
        shares.append(emulator.grid.global_mean(inside.mean(axis=(0, 1))))
    return np.array(shares)
