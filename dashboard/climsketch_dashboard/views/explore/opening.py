"""What a served page starts from, unless its link says otherwise."""

from climsketch_dashboard.packets import sketch
from climsketch_dashboard.packets.menu import model_menu
from climsketch_dashboard.style.limits import page_limits
from climsketch_dashboard.style.theme import ICON_URL
from climsketch_dashboard.visitors.state import State


def opening(state: State, tabs: dict[str, str]) -> dict[str, object]:
    chosen = {name: getattr(state, name) for name in ("model", "method", "seed", "view")}
    return offer(state, tabs) | {
        "icon": ICON_URL,
        "limits": page_limits(),
        "state": chosen | sketch.opening_of(state.emulator, state.scenario),
    }


def offer(state: State, tabs: dict[str, str]) -> dict[str, object]:
    return {"models": model_menu(state.emulators), "tabs": list(tabs.items())}
