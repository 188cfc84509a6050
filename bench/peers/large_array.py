"""Writes 5 GB of synthetic pictures, or hashes an array's elements: write|hash PATH."""

import hashlib
import json
import sys

import numpy as np

action, path = sys.argv[1:]
if action == "write":
    x = np.lib.format.open_memmap(path, "w+", np.uint8, (25_500, 256, 256, 3))
    random = np.random.default_rng(1)
    for start in range(0, len(x), 500):
        x[start : start + 500] = random.integers(0, 256, (500, *x.shape[1:]), np.uint8)
    x.flush()
print(json.dumps({"sha256": hashlib.sha256(np.load(path, mmap_mode="r").data).hexdigest()}))
