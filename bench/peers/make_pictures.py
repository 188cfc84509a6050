"""Writes synthetic 28 x 28 pictures, all different, as one npy file: PATH COUNT."""

import json
import sys

import numpy as np

path, count = sys.argv[1], int(sys.argv[2])
random = np.random.default_rng(1)
pictures = np.lib.format.open_memmap(path, "w+", np.uint8, (count, 28, 28))
PIECE = 50_000
for start in range(0, count, PIECE):
    piece = pictures[start : start + PIECE]
    piece[:] = random.integers(0, 256, piece.shape, np.uint8)
pictures.flush()
print(json.dumps({"pictures": count}))
