"""The static site: the cost of writing it, its size, and what a visitor fetches from it.

    python benchmarks/static_site.py [EMULATOR ...]

Bytes are those that a server with no compression sends to Chromium, which starts with an empty
cache and follows the links in turn. The first emulator should be earth.
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from support.browser import chromium, watched_page
from support.explore import open_link
from support.static_site import web_space

VISITS: dict[str, dict[str, object]] = {
    "The first screen": {},
    "A simulation": {"weather": 1},
    "A first place's own climate": {"place": "Lisbon", "outlook": 1},
    "A second place's": {"place": "Nairobi", "outlook": 1},
    "Latitudes": {"view": "latitudes"},
    "Holding a region warm": {"view": "covariances", "figures": "covariances:hold-a-region-warm"},
}


def main(emulators: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "climsketch", "site", *emulators, "-o", folder]
        subprocess.run(command, check=True, capture_output=True)
        used = resource.getrusage(resource.RUSAGE_CHILDREN)
        sizes = [path.stat().st_size / 1e6 for path in Path(folder).rglob("*") if path.is_file()]
        print(f"{used.ru_utime + used.ru_stime:.0f} s of processor, {used.ru_maxrss / 1e6:.2f} GB")
        print(f"{sum(sizes):.0f} MB in {len(sizes):,} files, the largest {max(sizes):.1f} MB")
        with web_space(folder) as space, chromium() as browser, watched_page(browser) as page:
            for title, state in VISITS.items():
                space.sent.clear()
                open_link(page, space.url, v=3, **state)
                print(f"{title}: {sum(size for _, size in space.sent) / 1e6:.1f} MB")


if __name__ == "__main__":
    main(sys.argv[1:])
