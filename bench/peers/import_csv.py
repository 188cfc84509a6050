"""Reads a CSV and saves it as Parquet: CSV PARQUET."""

import json
import sys

import pandas as pd

table = pd.read_csv(sys.argv[1])
table.to_parquet(sys.argv[2])
print(json.dumps({"rows": len(table), "high": int((table["score"] > 0.5).sum())}))
