"""Splits Fashion-MNIST's training pictures 70/30, saves them and hashes them: IDX_FOLDER OUT."""

import gzip
import hashlib
import json
import sys
from pathlib import Path

import numpy as np
from sklearn.model_selection import train_test_split

source, out = Path(sys.argv[1]), Path(sys.argv[2])


def read_idx(name: str, header: int) -> np.ndarray:
    return np.frombuffer(gzip.decompress((source / name).read_bytes()), np.uint8, offset=header)


x = read_idx("train-images-idx3-ubyte.gz", 16).reshape(-1, 28, 28)
y = read_idx("train-labels-idx1-ubyte.gz", 8).astype(np.int64)
parts = train_test_split(np.arange(len(y)), test_size=0.3, stratify=y, random_state=0)
hashes = {}
for part, rows in zip(["train", "test"], parts):
    (out / part).mkdir(parents=True)
    for name, array in [("x", x[rows]), ("y", y[rows]), ("rows", rows)]:
        path = out / part / f"{name}.npy"
        np.save(path, array)
        hashes[f"{part}/{name}.npy"] = hashlib.sha256(path.read_bytes()).hexdigest()
print(json.dumps(hashes))
