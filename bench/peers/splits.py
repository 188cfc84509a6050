"""Times scikit-learn on the table at PATH, and counts each class in each part: PATH METHOD."""

import json
import statistics
import sys
import time
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from sklearn.model_selection import StratifiedGroupKFold, train_test_split

Parts = list[NDArray[np.int64]]

table = pd.read_csv(sys.argv[1], usecols=["label", "patient"], dtype={"label": "category"})
# Codes and positions are its quickest input: it compares no text and copies no table.
labels, patients = table["label"].cat.codes.to_numpy(), table["patient"].to_numpy()
positions = np.arange(len(table))


def grouped() -> Parts:
    folds = StratifiedGroupKFold(5, shuffle=True, random_state=0)
    return [rows for _, rows in folds.split(positions, labels, patients)]


def stratified() -> Parts:
    return list(train_test_split(positions, test_size=0.2, stratify=labels, random_state=0))


def timed(work: Callable[[], Parts], runs: int) -> dict[str, object]:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        parts = work()
        times.append(1000 * (time.perf_counter() - start))
    counts = np.array([np.bincount(labels[rows]) for rows in parts]).T
    return {"ms": statistics.median(times), "counts": counts.tolist()}


print(json.dumps(timed(grouped, 1) if sys.argv[2] == "grouped" else timed(stratified, 7)))
