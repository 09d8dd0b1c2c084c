"""CDO and NCO, as programs."""

import os
import shutil
import subprocess

import pytest


def run_tool(tool, *arguments):
    """Run it to a good end, and return its warnings."""
    if not shutil.which(tool) and not os.environ.get("CLIMSKETCH_REQUIRE_DATA"):
        pytest.skip(f"{tool} is not installed")
    done = subprocess.run([tool, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stderr
