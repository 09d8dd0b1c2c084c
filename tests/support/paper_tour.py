"""A step of the paper's tour, as the server works it out for a learner's choices."""

import re

from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.figures.tour.steps import STEPS
from support import small


def board_at(number, name="earth", **texts):
    step = STEPS[number - 1]
    return Board(small.bundled(name), "paper", step.view, {**step.start, **texts}, (), number)


def told_at(number, name="earth", **texts):
    return board_at(number, name, **texts).drawn()["told"]


def bold_at(number, name="earth", **texts):
    return re.findall(r"\*(.+?)\*", told_at(number, name, **texts)["words"])
