"""axe-core's scan for faults of accessibility."""

from pathlib import Path

import pytest

_AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
_SCAN = """async () => (await axe.run(document, { resultTypes: ["violations"] })).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .flatMap(({ id, nodes }) => nodes.slice(0, 4).map((n) => `${id}: ${n.html.slice(0, 150)}`))"""


def serious_faults(page):
    if not _AXE.exists():
        pytest.skip("axe-core is absent: run `npm ci`")
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(path=_AXE)
    return page.evaluate(_SCAN)
