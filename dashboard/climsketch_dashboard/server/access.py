"""Which names the server answers to, and which pages may talk to it."""

import ipaddress
import re
import socket
from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

from climsketch.errors import InputError

_ORIGIN = re.compile(
    r"(?:(?P<scheme>https?)://)?(?P<name>[\w.*-]+|\[[0-9a-f:.]+\])(?::(?P<port>\d{1,5}))?/?",
    re.ASCII,
)
_DEFAULT_PORTS = {"http": 80, "https": 443}

Place = tuple[str, int | None]


def _place(text: str) -> Place | None:
    """The name and port in an Origin or Host header, or in an allowed origin."""
    found = _ORIGIN.fullmatch(text.strip().lower())
    if found is None:
        return None
    return found["name"], int(found["port"]) if found["port"] else None


def _is_number(name: str) -> bool:
    try:
        ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return False
    return True


def is_loopback(address: str) -> bool:
    return address == "localhost" or (
        _is_number(address) and ipaddress.ip_address(address.strip("[]")).is_loopback
    )


def forwarded_for(headers: Mapping[str, str]) -> str:
    """The visitor that the nearest proxy names. Anyone can claim this, so it must earn no trust."""
    named = headers.get("X-Forwarded-For") or headers.get("X-Real-IP") or ""
    return named.rpartition(",")[2].strip()


class Access:
    """Another site can point a name of its own at this machine, so unknown names are refused.

    It cannot do that with a numeric address, so those need no listing.
    """

    def __init__(self, address: str, allowed_origins: Sequence[str]) -> None:
        self._names = {"localhost", address.lower()}
        if not is_loopback(address):
            machine = socket.gethostname().lower()
            self._names |= {machine, f"{machine.partition('.')[0]}.local"}
        self._allowed: list[Place] = []
        for origin in allowed_origins:
            place = _place(origin)
            if place is None:
                raise InputError(
                    f"{origin!r} is not an origin. Give a host name with no path, such as "
                    "climate.example.org or climate.example.org:8443."
                )
            self._allowed.append(place)

    def answers_to(self, host: str) -> bool:
        place = _place(host)
        if place is None:
            return False
        name = place[0]
        listed = any(fnmatchcase(name, pattern) or name == pattern for pattern, _ in self._allowed)
        return listed or name in self._names or _is_number(name)

    def trusts(self, origin: str, host: str) -> bool:
        """Whether a page from `origin` is the server's own page, or is listed."""
        place = _place(origin)
        if place is None or "://" not in origin:
            return False
        name, port = place
        port = port or _DEFAULT_PORTS[origin.strip().lower().partition(":")[0]]
        return place == _place(host) or any(
            (fnmatchcase(name, pattern) or name == pattern) and wanted in (None, port)
            for pattern, wanted in self._allowed
        )
