"""Gathers the rows in FOLDER/rows.bin from a mapped copy of Fashion-MNIST: IDX_FOLDER FOLDER."""

import gzip
import hashlib
import json
import statistics
import sys
import timeit
from pathlib import Path

import numpy as np

source, folder = Path(sys.argv[1]), Path(sys.argv[2])
pixels = gzip.decompress((source / "train-images-idx3-ubyte.gz").read_bytes())[16:]
(folder / "x.bin").write_bytes(pixels)
x = np.memmap(folder / "x.bin", dtype=np.uint8, mode="r", shape=(60_000, 28, 28))
rows = np.fromfile(folder / "rows.bin", dtype=np.int32)
seconds = statistics.median(timeit.repeat(lambda: x[rows], number=1, repeat=21))
print(json.dumps({"ms": seconds * 1000, "sha256": hashlib.sha256(x[rows].tobytes()).hexdigest()}))
