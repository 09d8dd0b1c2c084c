"""A site's folder: one page, and packets that are named by their contents.

Only the page keeps its name from one edition to the next, and it holds the scripts and the names of
its packets. So no cache can pair a page with another edition's data. The names have no leading dot
or underscore, which Jekyll would drop, and no ending that a server would take for an encoding.
"""

import gzip
import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from climsketch.disks import naming_full_disk
from climsketch.errors import InputError
from climsketch.files import PathLike, atomic_write
from climsketch_dashboard.packets.encoding import pack

MARK = '<meta name="generator" content="climsketch site">'
PAGE, PACKETS = "index.html", "climsketch-packets"
_PACKET_NAME = re.compile(r"[0-9a-f]{20}\.bin")
_HEAD_BYTES = 500


class Folder:
    def __init__(self, root: Path) -> None:
        self._page, self._packets = root / PAGE, root / PACKETS
        self._earlier, self._wanted = self._stored(), set[str]()
        self._published = False

    def add(self, content: object) -> str:
        """Store a packet, or what is to be packed, and give its name."""
        packet = content if isinstance(content, bytes) else pack(content, shared=True)
        name = f"{hashlib.sha256(packet).hexdigest()[:20]}.bin"
        if name not in self._wanted:
            self._wanted.add(name)
            with atomic_write(self._packets / name) as scratch:
                scratch.write_bytes(gzip.compress(packet, 5, mtime=0))
        return name

    def publish(self, page: str) -> int:
        """Replace the page, and give the size of the whole site."""
        with atomic_write(self._page) as scratch:
            scratch.write_text(page, encoding="utf-8")
        self._published = True
        paths = [self._page, *(self._packets / name for name in self._wanted)]
        return sum(path.stat().st_size for path in paths)

    def tidy(self) -> None:
        """Remove the packets that the page now in the folder does not need."""
        for name in self._stored() - (self._wanted if self._published else self._earlier):
            (self._packets / name).unlink(missing_ok=True)

    def _stored(self) -> set[str]:
        return {path.name for path in self._packets.iterdir() if _PACKET_NAME.fullmatch(path.name)}


def checked_folder(path: PathLike) -> Path:
    """`path`, once it is known that a site there would replace nothing but an older one."""
    root = Path(path).expanduser()
    if not root.parent.is_dir():
        raise InputError(f"The folder {root.parent} does not exist. Create it, or write elsewhere.")
    for each in (root, root / PACKETS):
        if each.exists() and not each.is_dir():
            raise InputError(f"{each} is a file, and a site needs a folder there. Write elsewhere.")
    if (page := root / PAGE).exists() and not _is_ours(page):
        raise InputError(
            f"{page} was not written by `climsketch site`, and would be lost. "
            f"Write into a folder of its own, such as {root / 'climsketch'}."
        )
    return root


def _is_ours(page: Path) -> bool:
    if not page.is_file():
        return False
    with page.open("rb") as stream:
        return MARK.encode() in stream.read(_HEAD_BYTES)


@contextmanager
def site_folder(path: PathLike) -> Iterator[Folder]:
    """If the block ends before `publish`, the folder is left as it was found."""
    root = checked_folder(path)
    made = [each for each in (root / PACKETS, root) if not each.exists()]
    try:
        with naming_full_disk(root):
            (root / PACKETS).mkdir(parents=True, exist_ok=True)
    except PermissionError as error:
        raise InputError(f"The folder {root} is not writable. Write elsewhere.") from error
    folder = Folder(root)
    try:
        yield folder
    finally:
        folder.tidy()
        for each in made:
            with suppress(OSError):  # it holds the site
                each.rmdir()
