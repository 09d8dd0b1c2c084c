import sys
from pathlib import Path

# The scripts that make earth import one another by name, as scripts in one folder do.
sys.path.append(str(Path(__file__).parents[2] / "assets" / "build" / "earth"))
