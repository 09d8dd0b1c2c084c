"""The core's messages, as they should read in the page."""

import re

from climsketch_dashboard.visitors import scratch

# The core's cures name options of the command line. The page has controls for the same things.
_CURES = {
    r"(Name it|Choose one) with (variable= \(or --variable\)|--variable)\.": (
        "Type its name under “Variable”, and add the file again."
    ),
    r"Leave it out, or give it a scenario with --scenario.*": (
        "Set its use to Skip, or add a CSV file of its years and CO₂ and choose that."
    ),
    r", as in --scenario '.*'\.": " in the table.",
    r"one member name in a study file": "one member name in the table",
    r"give only its files, as in '.*?', or use --hold-out '.*?'": "skip or hold out the others",
    r"Give it one with --scenario.*": (
        "Choose one in the table, or add a CSV file of years and CO₂ and choose that."
    ),
}


def for_the_page(message: str, file_name: str = "") -> str:
    """Without the server's folders, and without `file_name` in front, where that is shown."""
    message = re.sub(re.escape(str(scratch.root())) + r"[\\/]\w+[\\/]", "", message)
    for cure, instead in _CURES.items():
        message = re.sub(cure, instead, message)
    if file_name and message.startswith(f"{file_name}: "):
        rest = message.removeprefix(f"{file_name}: ")
        return re.sub(r"^(it|its|there|the)\b", lambda word: word[0].capitalize(), rest)
    return message
