"""The statistics lesson's answers are what a student finds on the page."""

import re
from pathlib import Path

import numpy as np

from climsketch.diagnostics.spectra import at_search_limit
from climsketch.variability.successors.fits import SUCCESSORS
from support import small
from support.paper_tour import board_at, bold_at, told_at

LESSON = Path(__file__).parents[4] / "docs/using/statistics-lesson.md"


def waves_needed(lat):
    page = board_at(2, band=lat).page
    return next(waves for waves in range(65) if page.share(waves) >= 0.95)


def median_index(case):
    return re.search(r"median is ([\d.]+),", told_at(6, case=case)["words"])[1]


def test_every_number_in_the_answers():
    pcm, ipsl = small.bundled("pcm"), small.bundled("ipsl")
    years = pcm.summaries["spectra"].attrs["n_fields"]
    xi, tau = (float(pcm.variability["paper"].parameters[name]) for name in ("xi", "tau"))
    lost = [board_at(3, phi_factor=end).page.trial.loglik_lost_per_value for end in ("20", "-20")]
    misses = [told_at(5, models=name)["words"] for name in ("mat", "h10", "sp")]
    misses = np.transpose([re.findall(r"\d+%", words) for words in misses])
    h10 = [each.summaries["comparison"].sel(model="h10") for each in (pcm, ipsl)]
    uneven = re.search(r"uneven ring is (\S+), at ([\d.]+)\.", told_at(8, band="7")["words"])
    varying, smooth, land = (bold_at(9, successor=name) for name in SUCCESSORS)
    expected = {
        1: [bold_at(1, minus="1")[1].removesuffix(" K")],
        2: [years],
        3: [waves_needed("46"), waves_needed("1.4")],
        4: [f"{years**-0.5:.1%}"],
        5: [bold_at(3)[2], bold_at(3, alpha_factor="20")[2]],
        6: [f"{each:.3f}" for each in [(np.log(k) + 1 / k - 1) / 2 for k in (4, 0.25)] + lost],
        7: [at_search_limit(ipsl.variability["paper"].parameters).sum()],
        8: [f"{xi:.4f}", f"{tau:.3f}", f"{xi**2.79:.2f}", f"{(xi / 5**tau) ** 2.79:.2f}"],
        11: misses.ravel(),
        12: [f"{float(h10[0]['held_out']):.3f}", f"{-float(h10[1]['delta_loglik']):.3f}"],
        13: [median_index("0"), median_index("1")],
        14: {bold_at(7, place="Barents Sea", case=case)[0].removesuffix(" K") for case in "01"},
        15: uneven.groups(),
        16: [misses[1, 2], varying[-1], smooth[-1], varying[-2][1:], smooth[-2][1:]],
        17: [f"{board_at(9).page.ceiling:.3f}", land[-2][1:]],
    }
    assert bold_at(4) == expected[8][2:]
    questions, answers = LESSON.read_text("utf-8").split("## Answers")
    assert sum(map(int, re.findall(r"\((\d+) minutes", questions))) == 45
    numbered = re.split(r"^\d+\. ", answers, flags=re.MULTILINE)[1:]
    assert len(numbered) == len(re.findall(r"^\d+\. ", questions, re.MULTILINE))
    for number, answer in enumerate(numbered, 1):
        assert re.findall(r"\*\*(\d\S*?)\*\*", answer) == [*map(str, expected.get(number, []))]
