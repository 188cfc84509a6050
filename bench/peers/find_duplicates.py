"""CleanVision's search for duplicates, without its other checks: FOLDER."""

import contextlib
import json
import sys
from pathlib import Path

from cleanvision import Imagelab

KINDS = {"exact": "exact_duplicates", "near": "near_duplicates"}

if __name__ == "__main__":
    with contextlib.redirect_stdout(sys.stderr):
        lab = Imagelab(data_path=sys.argv[1], verbose=False)
        lab.find_issues({issue: {} for issue in KINDS.values()}, verbose=False)
    found = {
        kind: sorted(sorted(Path(path).name for path in paths) for paths in lab.info[issue]["sets"])
        for kind, issue in KINDS.items()
    }
    print(json.dumps(found))
