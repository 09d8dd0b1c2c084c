"""The browser's side of a statistical view.

A page learns only of the components that exist when it opens, so this module is imported at the
server's start, and must stay free of the plotting libraries.
"""

from typing import ClassVar

from panel.custom import Children

from climsketch_dashboard.views.snapshot import SnapshotComponent
from climsketch_dashboard.web import loader


class BoardComponent(SnapshotComponent):
    figures = Children()

    _esm = loader.component_script("diagnostics/board.js")
    _importmap: ClassVar = loader.import_map("diagnostics/board.js")
    _stylesheets: ClassVar = [loader.styles("diagnostics/card.css", "diagnostics/board.css")]
