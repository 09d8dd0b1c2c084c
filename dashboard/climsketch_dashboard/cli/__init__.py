"""The command line. Commands import what they need when they run, so that it starts quickly."""

from typing import Annotated

import typer

from climsketch_dashboard.cli import emulating, fitting, presenting, tabulating
from climsketch_dashboard.cli.console import plain_messages, say

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode="markdown")
for command in (
    presenting.serve,
    fitting.fit,
    emulating.emulate,
    presenting.report,
    presenting.movie,
    presenting.export,
    presenting.site,
    fitting.demo_data,
):
    app.command()(command)
app.command(cls=tabulating.WithLists)(tabulating.table)


@app.callback(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
def _without_a_command(
    context: typer.Context,
    show_version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Draw a CO₂ future and watch a climate model's answer. With no command, open the dashboard."""
    if show_version:
        from importlib.metadata import version

        say(f"climsketch {version('climsketch')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        app(["serve"], prog_name="climsketch")


def main(arguments: list[str] | None = None) -> None:
    with plain_messages():
        # On Windows, Typer would turn even a quoted --hold-out "*ssp126*" into file names.
        app(arguments, prog_name="climsketch", windows_expand_args=False)
