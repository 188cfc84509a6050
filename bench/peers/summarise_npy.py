"""What two stratified splits of the same samples share, whichever rows each drew: FOLDER."""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np

counts, samples = {}, []
for part in ["train", "test"]:
    x, y = (np.load(Path(sys.argv[1], part, f"{name}.npy")) for name in "xy")
    counts[part] = np.bincount(y).tolist()
    samples += [pixels.tobytes() + label.tobytes() for pixels, label in zip(x, y)]
sha256 = hashlib.sha256(b"".join(sorted(samples))).hexdigest()
print(json.dumps({"counts": counts, "sha256": sha256}))
