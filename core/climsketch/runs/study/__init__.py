"""Files, or a study file -> the arguments of `fit`.

`describe` lists how each file was understood, `dataclasses.replace` corrects an entry, and
`assemble` sorts the entries into lazy ensembles:

    emulator = cs.fit(**assemble(describe("runs/")).fit_arguments)
"""

from climsketch.runs.study.assembly import Study, assemble
from climsketch.runs.study.entries import ROLES, Entry, describe, held_out, with_scenario
from climsketch.runs.study.study_file import read_study

__all__ = [
    "ROLES",
    "Entry",
    "Study",
    "assemble",
    "describe",
    "held_out",
    "read_study",
    "with_scenario",
]
