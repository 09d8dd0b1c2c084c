"""Fetch the published packages that the bundled reference data is converted from."""

import subprocess
import sys
import zipfile
from pathlib import Path


def unpack_wheel(requirement: str, into: Path) -> Path:
    """Download one wheel, without installing it, and return the folder it is unpacked in."""
    command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", requirement]
    subprocess.run([*command, "--dest", str(into)], check=True)
    with zipfile.ZipFile(next(into.glob("*.whl"))) as wheel:
        wheel.extractall(into)
    return into


def unpack_npm(package: str, into: Path) -> Path:
    """Download one npm package and return the folder it is unpacked in."""
    subprocess.run(["npm", "pack", "--silent", package], cwd=into, check=True)
    subprocess.run(["tar", "-xzf", next(into.glob("*.tgz")).name], cwd=into, check=True)
    return into / "package"


def unpack_deb(package: str, into: Path) -> Path:
    """Download one Debian package, without installing it, and return where it is unpacked."""
    subprocess.run(["apt-get", "download", "--quiet", package], cwd=into, check=True)
    subprocess.run(["dpkg-deb", "--extract", next(into.glob("*.deb")), into], check=True)
    return into
