"""What an emulator says of itself, in plain text."""

from dataclasses import dataclass


@dataclass(frozen=True)
class About:
    name: str
    model: str
    credit: str
    synthetic: bool
    idealised: bool  # trained on idealised experiments only: anomalies are from the unforced state
    trained_on: str
    held_out: str
    notes: tuple[str, ...]
    borrowed_runs: str = (
        ""  # the climate model whose runs the checks of variability show, if not its own
    )
    quantity: str = ""  # the temperature that was read, if not the mean of the near-surface air

    @property
    def subject(self) -> str:
        """The name, with the temperature if that is not the usual one."""
        return f"{self.name}, {self.quantity}" if self.quantity else self.name
