"""Writes smooth synthetic 28 x 28 pictures as one npy file: PATH COUNT.

Picture 1 of every hundred is a noisy copy of picture 0.
"""

import json
import sys

import numpy as np

path, count = sys.argv[1], int(sys.argv[2])
random = np.random.default_rng(1)
pictures = np.lib.format.open_memmap(path, "w+", np.uint8, (count, 28, 28))
speeds = np.arange(12)
waves = np.cos(np.outer(np.arange(28) + 0.5, speeds) * np.pi / 28)
strengths = 55 / (1 + np.hypot(speeds[:, None], speeds))
PIECE = 10_000
for start in range(0, count, PIECE):
    piece = pictures[start : start + PIECE]
    values = 128 + waves @ (random.normal(size=(len(piece), 12, 12)) * strengths) @ waves.T
    values[1::100] = values[:-1:100] + random.normal(0, 2, values[1::100].shape)
    piece[:] = values.clip(0, 255)
pictures.flush()
print(json.dumps({"copies": len(pictures[1::100])}))
