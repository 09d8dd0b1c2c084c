"""The web server: who may come in, and its upkeep."""

from climsketch_dashboard.server.application import serve

__all__ = ["serve"]
