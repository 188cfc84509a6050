"""A synthetic survey of 36 pictures with awkward metadata, made without Winnow."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from PIL import Image

CLASSES = ["ant", "bee", "wasp nest"]
PARTS = ["train", "validation", "test"]
NOTES = ["plain", 'a "quoted", comma', "two\nlines", "NA", "=SUM(A1)", "żółć 🐝", None]
CREDITS = {"license": "CC0-1.0", "creator": "Winnow", "url": "https://example.org", "date": "2024"}


class Survey:
    def __init__(self, winnow, folder):
        self.winnow, self.folder, self.project = winnow, folder, folder / "survey.winnow"
        rows = range(36)
        self.pixels = np.random.default_rng(0).integers(0, 256, (36, 6, 8, 3), np.uint8)
        self.embedding = np.random.default_rng(1).normal(size=(36, 5)).astype(np.float32)
        self.table = pa.table(
            {
                "id": [f"{row:02}.png" for row in rows],
                "label": [CLASSES[row % 3] for row in rows],
                "part": [PARTS[max(0, row // 6 - 3)] for row in rows],
                "row": list(rows),
                "serial": [2**60 + row for row in rows],
                "legs": [None if row % 5 == 0 else row for row in rows],
                "mass": [None if row == 7 else row / 7 for row in rows],
                "alive": [row % 2 == 0 for row in rows],
                "seen": pd.date_range("2020-01-01", periods=36, freq="25h", tz="UTC", unit="ms"),
                "note": [NOTES[row % 7] for row in rows],
            }
        )
        sources = folder / "sources"
        (sources / "pictures").mkdir(parents=True)
        for name, pixels in zip(self.table["id"].to_pylist(), self.pixels):
            Image.fromarray(pixels).save(sources / "pictures" / name)
        pq.write_table(self.table, sources / "table.parquet")
        np.save(sources / "embedding.npy", self.embedding)
        table = ["--metadata", sources / "table.parquet", "--path-column", "id"]
        winnow("import", self.project, sources / "pictures", *table, "--label", "label")
        winnow("add-tensor", self.project, "embedding", sources / "embedding.npy")
        winnow("tag", self.project, "early", "--where", "row < 4")
        winnow("set-attr", self.project, "unit", "g", "--column", "mass")
        for name, value in CREDITS.items():
            winnow("set-attr", self.project, name, value)

    def export(self, form):
        """The export in that format, with the training part in several shards. Made once."""
        folder = self.folder / form
        if not folder.exists():
            options = ["--format", form, "--split", "part", "--shard-size", 0.002]
            self.winnow("export", self.project, folder, *options)
        return folder

    def rows(self, part):
        return [row for row, name in enumerate(self.table["part"].to_pylist()) if name == part]

    def records(self, part, columns=None):
        return (
            self.table.select(columns or self.table.column_names).take(self.rows(part)).to_pylist()
        )
