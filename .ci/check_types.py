"""Run `tsc --checkJs` on the scripts, and report on all but the exempt ones.

tsc cannot leave out a file that a checked one imports, so its findings are filtered instead.
"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def main() -> None:
    exempt = (ROOT / ".ci" / "exempt-scripts.txt").read_text(encoding="utf-8").split()
    command = ["node", "node_modules/typescript/bin/tsc", "--checkJs", "--pretty", "false"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    findings = re.findall(r"^\S.*(?:\n .*)*", done.stdout, re.MULTILINE)
    ours = [finding for finding in findings if finding.partition("(")[0] not in exempt]
    if ours or (done.returncode and not findings):
        sys.exit("\n".join([*ours, done.stderr]))
    print("tsc: no issues found")


if __name__ == "__main__":
    main()
