"""Filters the table at PATH and counts seven facets, each without its own filter."""

import json
import statistics
import sys
import time
from collections.abc import Callable

import duckdb
import pandas as pd

Counts = dict[str, dict[str, int]]

FACETS = ["label", "site", "device", "season", "year", "checked", "age"]
RUNS = 15

table = pd.read_csv(sys.argv[1], usecols=FACETS)
# The histogram of age has bins two years wide; like Winnow's, they are made beforehand.
table["age"] = table["age"] // 2 * 2
years = table["year"].astype("int16")
table = table.astype("category")

database = duckdb.connect()
plain = table.astype({"year": "int16", "age": "int16", "checked": "bool"})
database.register("plain", plain)
database.execute("CREATE TABLE samples AS SELECT * FROM plain")


def with_pandas() -> Counts:
    recent, winter = years > 2020, table["season"] == "Winter"
    both = table[recent & winter]
    columns = {name: both[name] for name in FACETS}
    columns.update(year=table["year"][winter], season=table["season"][recent])
    return {
        name: {str(value).lower(): n for value, n in column.value_counts(sort=False).items()}
        for name, column in columns.items()
    }


def with_duckdb() -> Counts:
    others = [name for name in FACETS if name not in ("year", "season")]
    histograms = ", ".join(f"histogram({name})" for name in others)
    found = database.execute(
        f"""SELECT * FROM
        (SELECT {histograms} FROM samples WHERE year > 2020 AND season = 'Winter'),
        (SELECT histogram(year) FROM samples WHERE season = 'Winter'),
        (SELECT histogram(season) FROM samples WHERE year > 2020)"""
    ).fetchall()[0]
    return {
        name: {str(value).lower(): n for value, n in counts.items()}
        for name, counts in zip([*others, "year", "season"], found, strict=True)
    }


def timed(work: Callable[[], Counts]) -> dict[str, object]:
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        counts = work()
        times.append(1000 * (time.perf_counter() - start))
    return {"ms": statistics.median(times), "counts": counts}


print(json.dumps({"pandas": timed(with_pandas), "DuckDB": timed(with_duckdb)}))
