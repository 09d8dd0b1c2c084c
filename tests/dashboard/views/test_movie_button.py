from unittest.mock import Mock

from climsketch_dashboard.views.explore.movie_button import MovieButton
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor
from support import small


def test_the_film_is_of_what_the_page_shows(tmp_path, monkeypatch):
    visitor = Mock(new_folder=lambda: tmp_path)
    monkeypatch.setattr(Visitor, "current", lambda: visitor)
    shown = {"variable": "pr", "season": "JJA", "units": "F", "reference": "1961-1990"}
    state = State({"earth": small.bundled("earth")}, title="Στόχος 2050", **shown)
    MovieButton(state)._obey({"film": "gif"})
    assert visitor.start.call_args.args[3].name == "Στόχος 2050"
    asked = visitor.start.call_args.kwargs
    assert {name: asked[name] for name in shown} == shown
    asked["on_end"](Mock(problem=""))
    assert visitor.offer.call_args.args[1] == "climsketch-Στόχος-2050-Earth-pr-JJA.gif"
