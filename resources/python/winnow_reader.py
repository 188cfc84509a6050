"""Reads a Winnow export in the npy, parquet or arrow format. Needs NumPy, pandas and pyarrow.

    from winnow_reader import load, verify

    assert verify(".")
    train = load(".")["train"]
    train.meta, train.x, train.y
    for season, group in train.query("year > 2020").groupby("season"):
        print(season, group.x.shape)

`python winnow_reader.py` verifies the export that this file lies in.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import sys
import unicodedata
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import ArrayLike, NDArray

MANIFEST, SUMS = "manifest.json", "SHA256SUMS"
_DESCRIBING = {MANIFEST, SUMS, "README.md", "croissant.json", "winnow_reader.py"}
_LITTER = re.compile(
    r"(^|/)(\.DS_Store|Thumbs\.db|desktop\.ini)$|^__pycache__/winnow_reader\.[^/]+\.pyc$"
)


class Part:
    """Samples whose metadata and tensors stay aligned. It serves as a PyTorch dataset."""

    def __init__(self, files: _PartFiles, rows: NDArray[np.intp] | None = None) -> None:
        self._files, self._rows = files, rows

    @cached_property
    def meta(self) -> pd.DataFrame:
        """One row for each sample, numbered from 0. A column added here can be queried."""
        return self._files.meta()

    @property
    def x(self) -> NDArray[Any]:
        """The main tensor."""
        return self.tensor(self._files.main_tensor())

    @property
    def y(self) -> NDArray[Any]:
        """Positions in `classes`, with -1 for no label; or the label's numbers; or the tensor y."""
        return self._pick(self._files.array(None))

    @property
    def classes(self) -> list[Any]:
        return list(self._files.manifest["classes"])

    def tensor(self, name: str) -> NDArray[Any]:
        """Shape (n, ...). Original files, and arrays that differ in shape, come as n objects."""
        return self._pick(self._files.array(name))

    def one_hot(self) -> NDArray[np.float32]:
        if self._files.manifest["target"] not in ("class", "classes"):
            raise ValueError("This export has no classes.")
        y = self.y
        hot = y if y.ndim == 2 else y[:, None] == np.arange(len(self.classes))
        return np.asarray(hot, dtype=np.float32)

    def take(self, rows: ArrayLike | slice) -> Part:
        """The samples at these positions, or under this mask."""
        index: Any = rows if isinstance(rows, slice) else np.asarray(rows)
        chosen = np.arange(len(self))[index if np.size(index) else slice(0)]
        view = Part(self._files, chosen if self._rows is None else self._rows[chosen])
        view.meta = self.meta.iloc[chosen].reset_index(drop=True)
        return view

    def query(self, expression: str) -> Part:
        """The samples that match, as `DataFrame.query` finds them; `@name` is your variable."""
        return self.take(self.meta.reset_index(drop=True).query(expression, level=1).index)

    def with_tag(self, name: str) -> Part:
        tags = self._files.manifest["tags"]
        cells = self.meta[tags["column"]] if tags else []
        return self.take([i for i, cell in enumerate(cells) if name in cell])

    def groupby(self, by: str | Sequence[str]) -> Iterator[tuple[Hashable, Part]]:
        """Pairs of key and samples, in key order. Missing is a key of its own."""
        keys = by if isinstance(by, str) else list(by)
        for key, group in self.meta.reset_index(drop=True).groupby(keys, dropna=False):
            yield key, self.take(group.index)

    def __len__(self) -> int:
        return int(self._files.part["samples"]) if self._rows is None else len(self._rows)

    def __getitem__(self, position: int) -> Any:  # noqa: ANN401
        """`(x, y)`, or x alone without a label. Arrays are copies, which PyTorch may write to."""
        row = range(len(self))[position] if self._rows is None else self._rows[position]
        names = [self._files.main_tensor(), *([None] if self._files.manifest["target"] else [])]
        cells = [self._files.array(name)[row] for name in names]
        item = tuple(np.array(cell) if isinstance(cell, np.ndarray) else cell for cell in cells)
        return item if len(item) == 2 else item[0]

    def __repr__(self) -> str:
        return f"<Part {self._files.part['name']!r}: {len(self)} samples>"

    def _pick(self, array: NDArray[Any]) -> NDArray[Any]:
        return array if self._rows is None else array[self._rows]


class Export(Mapping[str, Part]):
    """The parts of one export, by name."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manifest = _read_manifest(folder)
        if self.manifest["format"] not in ("npy", "parquet", "arrow"):
            raise ValueError(f"This export is {self.manifest['format']}: see its README.md.")
        self.classes: list[Any] = self.manifest["classes"]
        self._parts = {
            part["name"]: Part(_PartFiles(folder, self.manifest, part))
            for part in self.manifest["parts"]
        }

    def __getitem__(self, name: str) -> Part:
        if name not in self._parts:
            raise KeyError(f"There is no part {name!r}. The parts are {list(self)}.")
        return self._parts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __repr__(self) -> str:
        return f"<Export {list(self.values())}>"

    def verify(self) -> Verdict:
        return verify(self.folder)


def load(folder: str | os.PathLike[str] = Path(__file__).parent) -> Export:
    """Opens an export. Nothing but the manifest is read until it is asked for."""
    return Export(Path(folder).resolve())


class _PartFiles:
    """Reads one part's files. Arrays are opened once, and again in each worker process."""

    def __init__(self, folder: Path, manifest: dict[str, Any], part: dict[str, Any]) -> None:
        self.folder, self.manifest, self.part = folder, manifest, part
        self._tensors = {tensor["name"]: tensor for tensor in manifest["tensors"]}
        self._arrays: dict[str | None, NDArray[Any]] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_arrays": {}}

    def main_tensor(self) -> str:
        return next((name for name, t in self._tensors.items() if t["stem"] == "x"), "x")

    def array(self, name: str | None) -> NDArray[Any]:
        """A tensor by name; None stands for the target."""
        if name is None and self.manifest["target"] == "tensor":
            name = "y"
        if name is None and not self.manifest["target"]:
            raise ValueError("This export has no label.")
        if name is not None and name not in self._tensors:
            raise KeyError(f"There is no tensor {name!r}. The tensors are {list(self._tensors)}.")
        if name not in self._arrays:
            if self.manifest["format"] == "npy":
                stem = "y" if name is None else self._tensors[name]["stem"]
                path = self.folder / _inside(f"{self.part['folder']}/{stem}.npy")
                self._arrays[name] = np.load(path, mmap_mode="r", allow_pickle=False)
            else:
                self._arrays[name] = self._target() if name is None else self._tensor(name)
        return self._arrays[name]

    def meta(self) -> pd.DataFrame:
        layout = self._layout
        names = [column["name"] for column in layout["columns"]]
        table = self._read(names + ([layout["tags"]] if layout["tags"] else []))
        cells = dict(zip(table.column_names, table.columns))
        for column in layout["columns"]:
            if column.get("classes") is not None:
                cells[column["name"]] = _class_values(column).take(cells[column["name"]])
        series = {name: _series(values) for name, values in cells.items()}
        return pd.DataFrame(series, index=pd.RangeIndex(self.part["samples"]))

    @cached_property
    def _layout(self) -> dict[str, Any]:
        path = self.folder / self.part["tables"][0]
        schema = _open_arrow(path).schema if path.suffix == ".arrow" else pq.read_schema(path)
        return dict(json.loads(schema.metadata[b"winnow"]))

    def _read(self, names: list[str]) -> pa.Table:
        paths = [self.folder / path for path in self.part["tables"]]
        if self.manifest["format"] == "arrow":
            return pa.concat_tables(_open_arrow(path).read_all().select(names) for path in paths)
        return pa.concat_tables(pq.ParquetFile(path).read(names).select(names) for path in paths)

    def _target(self) -> NDArray[Any]:
        labels = self._read([self.manifest["roles"]["label"]]).column(0)
        if self.manifest["target"] != "classes":
            filled = labels.fill_null(-1) if self.manifest["target"] == "class" else labels
            return np.asarray(filled.to_numpy())
        positions = {str(name): i for i, name in enumerate(self.manifest["classes"])}
        hot = np.zeros((len(labels), len(positions)), np.float32)
        for row, cell in enumerate(labels.to_pylist()):
            names = json.loads(cell) if isinstance(cell, str) else cell or []
            hot[row, [positions[str(name)] for name in names if name is not None]] = 1
        return hot

    def _tensor(self, name: str) -> NDArray[Any]:
        tensor = next(tensor for tensor in self._layout["tensors"] if tensor["name"] == name)
        cells = self._read([tensor["field"]]).column(0)
        if tensor["form"] == "fixed" and cells.null_count == 0:
            flat = np.concatenate([_elements(chunk.flatten(), tensor) for chunk in cells.chunks])
            return flat.reshape(len(cells), *tensor["shape"])
        objects = np.empty(len(cells), object)
        for row, cell in enumerate(cells):
            if not cell.is_valid:
                continue
            if tensor["form"] == "files":
                objects[row] = cell["bytes"].as_py()
            elif tensor["form"] == "fixed":
                objects[row] = _elements(cell.values, tensor).reshape(tensor["shape"])
            else:
                objects[row] = _elements(cell["data"].values, tensor).reshape(cell["shape"].as_py())
        return objects


def _open_arrow(path: Path) -> pa.ipc.RecordBatchFileReader:
    return pa.ipc.open_file(pa.memory_map(str(path)))


def _elements(values: pa.Array, tensor: dict[str, Any]) -> NDArray[Any]:
    flat = np.asarray(values.to_numpy(zero_copy_only=False))
    dtype = np.dtype(tensor["dtype"] or flat.dtype)
    return flat.view(dtype) if dtype.kind == "c" else flat.astype(dtype, copy=False)


def _class_values(column: dict[str, Any]) -> pa.Array:
    values = [json.loads(text, object_hook=_untag) for text in column["classes"]]
    if column["type"] == "date":
        return pa.array([round(ms * 1000) for ms in values], pa.timestamp("us", "UTC"))
    return pa.array(np.array(values) if column["type"] == "integer" else values)


def _untag(tagged: dict[str, Any]) -> object:
    """Winnow writes what JSON lacks as {"integer": "digits"} and {"date": milliseconds}."""
    return int(tagged["integer"]) if "integer" in tagged else next(iter(tagged.values()))


def _series(values: pa.ChunkedArray) -> object:
    """pandas would round integers that have gaps to floats."""
    exact = {pa.int64(): pd.Int64Dtype(), pa.uint64(): pd.UInt64Dtype()}
    return values.to_pandas(types_mapper=exact.get if values.null_count else None)


def _inside(path: str) -> str:
    if re.search(r"[\\:\x00-\x1f\x7f-\x9f]", path) or {"", ".", ".."} & set(path.split("/")):
        raise ValueError(f"the path {path!r} leaves the folder")
    return path


def _read_manifest(folder: Path) -> dict[str, Any]:
    manifest = dict(json.loads((folder / MANIFEST).read_bytes()))
    if manifest["winnow"] != 1:
        raise ValueError(f"this reader knows manifest format 1, not {manifest['winnow']}")
    paths = {MANIFEST, SUMS, *(_inside(file["path"]) for file in manifest["files"])}
    if len(paths) < len(manifest["files"]) + 2:
        raise ValueError("it lists a file twice")
    if not all(paths.issuperset(part["tables"]) for part in manifest["parts"]):
        raise ValueError("a part names a file that it does not list")
    return manifest


@dataclass(frozen=True)
class Verdict:
    """True when the export is intact. `problems` holds pairs of file and reason."""

    problems: list[tuple[str, str]]

    @property
    def ok(self) -> bool:
        return not self.problems

    def __bool__(self) -> bool:
        return self.ok


def sums_text(hashes: Mapping[str, str]) -> bytes:
    """SHA256SUMS for these paths and their hashes."""
    return "".join(f"{hashes[path]}  {path}\n" for path in sorted(hashes)).encode()


def fingerprint(hashes: Mapping[str, str]) -> str:
    """The SHA-256 of the lines of SHA256SUMS that name data files."""
    data = {path: digest for path, digest in hashes.items() if path not in _DESCRIBING}
    return hashlib.sha256(sums_text(data)).hexdigest()


def _hash_file(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def _entries(folder: Path, prefix: str = "") -> Iterator[tuple[str, bool]]:
    for entry in list(os.scandir(folder / prefix)):
        if entry.is_dir(follow_symlinks=False):
            yield from _entries(folder, f"{prefix}{entry.name}/")
        else:
            yield prefix + entry.name, entry.is_file(follow_symlinks=False)


def verify(folder: str | os.PathLike[str] = Path(__file__).parent) -> Verdict:
    """Finds every changed, missing and added file, in an export of any format."""
    root = Path(folder)
    entries = dict(_entries(root))
    if not entries.get(MANIFEST):
        reason = "damaged: it is not a regular file" if MANIFEST in entries else "missing"
        return Verdict([(MANIFEST, reason)])
    try:
        manifest = _read_manifest(root)
        hashes = {file["path"]: file["sha256"] for file in manifest["files"]}
        is_consistent = manifest["fingerprint"] == fingerprint(hashes)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        return Verdict([(MANIFEST, f"damaged: {error}")])
    hashes[MANIFEST] = _hash_file(root / MANIFEST)
    problems = []
    for path in [*hashes, SUMS]:
        name = path if path in entries else unicodedata.normalize("NFD", path)
        is_file = entries.pop(name, None)
        if not is_file:
            problems.append((path, "missing" if is_file is None else "not a regular file"))
        elif path == SUMS:
            sums = (root / SUMS).read_bytes()
            line = re.search(rb"^([0-9a-f]{64})  manifest\.json$", sums, re.MULTILINE)
            if not is_consistent or (line and line[1].decode() != hashes[MANIFEST]):
                problems.append((MANIFEST, "changed"))
            elif sums != sums_text(hashes):
                problems.append((SUMS, "changed"))
        elif _hash_file(root / name) != hashes[path]:
            problems.append((path, "changed"))
    problems += [(path, "added") for path in entries if not _LITTER.search(path)]
    return Verdict(sorted(problems))


if __name__ == "__main__":
    verdict = verify(*sys.argv[1:2])
    print("\n".join(f"{file}: {why}" for file, why in verdict.problems) or "The export is intact.")
    sys.exit(0 if verdict else 3)
