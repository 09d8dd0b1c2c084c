"""The dashboard. `show`, `paper` and `server.serve` are public; the other submodules may change."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from climsketch_dashboard.notebook import show
else:
    # Imported on first use, so that the command line does not wait for Panel.
    def __getattr__(name: str) -> object:
        if name != "show":
            raise AttributeError(f"module 'climsketch_dashboard' has no attribute {name!r}")
        from climsketch_dashboard.notebook import show

        return show

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = ["show"]
