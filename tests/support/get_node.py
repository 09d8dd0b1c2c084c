"""Make sure that the scripts' checks have Node and npm: those that are here, or Debian's."""

import os
import shutil
import subprocess
import sys

OLDEST = (18, 20)  # the first to import JSON as the scripts do
APT = [["apt-get", "update"], ["apt-get", "install", "--yes", "nodejs", "npm"]]


def is_usable():
    if not (shutil.which("node") and shutil.which("npm")):
        return False
    version = subprocess.run(["node", "--version"], capture_output=True, text=True).stdout
    return tuple(map(int, version.strip("v\n").split(".")[:2])) >= OLDEST


def main():
    if not is_usable() and shutil.which("apt-get") and os.geteuid() == 0:
        for command in APT:
            print("Installing Node:", *command, flush=True)
            subprocess.run(command, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"})
    if not is_usable():
        sys.exit("The scripts' checks need Node {}.{} or newer, with npm.".format(*OLDEST))


if __name__ == "__main__":
    main()
