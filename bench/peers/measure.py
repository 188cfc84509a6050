"""Runs a command with its output in a file; prints its time and its peak of anonymous memory."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path


def anonymous_kilobytes(pid: str) -> int:
    """A process and its children, without the pages of mapped files."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        children = "".join(p.read_text() for p in Path(f"/proc/{pid}/task").glob("*/children"))
    except OSError:
        return 0
    own = re.search(r"RssAnon:\s+(\d+)", status)
    return (int(own[1]) if own else 0) + sum(map(anonymous_kilobytes, children.split()))


with Path(sys.argv[1]).open("wb") as output:
    start = time.perf_counter()
    process = subprocess.Popen(sys.argv[2:], stdout=output)
    peak = 0
    while process.poll() is None:
        peak = max(peak, anonymous_kilobytes(str(process.pid)))
        time.sleep(0.02)
    elapsed = time.perf_counter() - start
if process.returncode != 0:
    sys.exit(Path(sys.argv[1]).read_text())
print(json.dumps({"ms": elapsed * 1000, "megabytes": peak * 1024 / 1e6}))
