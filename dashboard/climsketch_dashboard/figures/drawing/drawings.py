"""The layers of any card that has a figure."""

from climsketch_dashboard.figures.content import Map, Plot
from climsketch_dashboard.figures.drawing.layers import Drawing, drawing_of_plot
from climsketch_dashboard.figures.drawing.maps import drawing_of_map


def drawing_of(content: Plot | Map) -> Drawing:
    return drawing_of_plot(content) if isinstance(content, Plot) else drawing_of_map(content)
