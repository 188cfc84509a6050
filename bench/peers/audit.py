"""The audit's tables and tests on the CSV at PATH, whose parts are in the CSV at PARTS."""

import itertools
import json
import sys
import time

import pandas as pd
from scipy.stats import chi2_contingency

CATEGORIES = ["site", "device", "season", "year", "checked"]
NUMBERS = ["age", "score"]

table = pd.read_csv(sys.argv[1])
table["part"] = pd.read_csv(sys.argv[2])["part"]
table = table.astype(dict.fromkeys(["label", "part", *CATEGORIES], "category"))


def chi_square(first: str, second: str) -> float:
    counts = table.groupby([first, second], observed=False).size().unstack()
    return float(chi2_contingency(counts, correction=False)[0])


# Reading is not timed, and nothing is predicted on held-out rows: both favour the peer.
start = time.perf_counter()
for name in NUMBERS:
    table[name] = pd.qcut(table[name], 10)
shortcuts = {name: chi_square(name, "label") for name in CATEGORIES + NUMBERS}
drift = {name: chi_square(name, "part") for name in ["label", *CATEGORIES, *NUMBERS]}
for pair in itertools.combinations(CATEGORIES, 2):
    table.groupby([*pair, "label"], observed=False).size()
leaks = int((table.groupby("patient")["part"].nunique() > 1).sum())
table["id"].duplicated().sum()
table.isna().groupby(table["label"], observed=False).mean()
ms = 1000 * (time.perf_counter() - start)

exact = {
    "shortcut": {name: shortcuts[name] for name in CATEGORIES},
    "drift": {name: drift[name] for name in CATEGORIES},
}
print(json.dumps({"ms": ms, "chiSquares": exact, "leaks": leaks}))
