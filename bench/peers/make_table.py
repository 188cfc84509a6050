"""Writes the synthetic ten-column CSV that several cases share: PATH ROWS."""

import json
import sys

import numpy as np
import pandas as pd

path, count = sys.argv[1], int(sys.argv[2])
random = np.random.default_rng(1)
PIECE = 500_000
for start in range(0, count, PIECE):
    n = min(PIECE, count - start)
    pd.DataFrame(
        {
            "id": [f"s{number:08d}" for number in range(start, start + n)],
            "label": random.choice([f"class-{k}" for k in range(10)], n),
            "patient": random.integers(0, max(1, count // 5), n),
            "site": random.choice([f"site-{k}" for k in range(20)], n),
            "device": random.choice(["alpha", "beta", "gamma", "delta"], n),
            "season": random.choice(["Spring", "Summer", "Autumn", "Winter"], n),
            "year": random.integers(2015, 2026, n),
            "age": random.integers(18, 90, n),
            "score": random.random(n).round(4),
            "checked": random.random(n) < 0.5,
        }
    ).to_csv(path, index=False, header=start == 0, mode="a" if start else "w")
print(json.dumps({"rows": count}))
