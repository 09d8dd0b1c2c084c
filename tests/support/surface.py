"""The public signatures and flags, as plain data."""

import inspect

from typer.main import get_command

import climsketch as cs

MEMBERS = {
    "Emulator": "mean global_mean simulate members lack_of_fit sensitivity cautions extrapolated "
    "save",
    "Scenario": "named from_co2 read parse until with_co2 with_other_forcing to_csv save",
}


def _parameters(function):
    found = inspect.signature(function).parameters.values()
    return [
        str(parameter.replace(annotation=parameter.empty)) + _kind(parameter) for parameter in found
    ]


def _kind(parameter):
    return " (keyword only)" * (parameter.kind == parameter.KEYWORD_ONLY)


def signatures():
    functions = {name: getattr(cs, name) for name in cs.__all__ if name.islower()}
    for owner, names in MEMBERS.items():
        functions |= {f"{owner}.{n}": getattr(getattr(cs, owner), n) for n in names.split()}
    model = cs.load("ipsl").variability["extended"]
    functions |= {f"variability.{n}": getattr(model, n) for n in ("loglik", "simulate", "cell_sd")}
    return {name: _parameters(function) for name, function in functions.items()}


def flags(app):
    def described(option):
        default = getattr(option.default, "value", option.default)
        return f"{'/'.join(option.opts)}" + ("" if option.required else f"={default}")

    commands = get_command(app).commands
    return {name: list(map(described, command.params)) for name, command in commands.items()}
