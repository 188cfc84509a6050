"""The Python module that goes into exports."""

import json
import pickle
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from survey import CLASSES, PARTS
from winnow_reader import fingerprint, load, sums_text, verify

VECTORS = json.loads((Path(__file__).parents[1] / "vectors" / "export.json").read_bytes())


@pytest.fixture(params=["npy", "parquet", "arrow"])
def export(request, survey):
    return load(survey.export(request.param))


def assert_aligned(part, survey):
    rows = part.meta["row"].to_numpy()
    np.testing.assert_array_equal(part.tensor("embedding"), survey.embedding[rows], strict=True)
    assert [part.classes[position] for position in part.y] == part.meta["label"].tolist()
    if part.x.dtype == object:
        pictures = survey.folder / "sources" / "pictures"
        assert list(part.x) == [(pictures / name).read_bytes() for name in part.meta["id"]]
    else:
        np.testing.assert_array_equal(part.x, survey.pixels[rows], strict=True)


def test_parts_hold_the_source_values(export, survey):
    assert (list(export), export.classes) == (PARTS, CLASSES)
    assert export.verify()
    for name, part in export.items():
        meta = part.meta[survey.table.column_names].astype(object)
        assert meta.where(meta.notna(), None).to_dict("records") == survey.records(name)
        assert_aligned(part, survey)


def test_query_and_groupby_keep_tensors_aligned(export, survey):
    least = 9  # noqa: F841 (the query uses it)
    chosen = export["train"].query("row > @least and alive")
    assert chosen.meta["row"].tolist() == list(range(10, 24, 2))
    groups = dict(chosen.groupby("legs"))
    assert sum(map(len, groups.values())) == len(chosen)
    for part in [chosen, chosen.take([3, 0, 0]), chosen.query("row < 0"), *groups.values()]:
        assert_aligned(part, survey)
    assert export["train"].with_tag("early").meta["row"].tolist() == [0, 1, 2, 3]
    np.testing.assert_array_equal(chosen.one_hot(), np.eye(3)[chosen.y])


def test_a_part_is_a_dataset_that_workers_can_copy(survey):
    train = load(survey.export("npy"))["train"]
    assert isinstance(train.x, np.memmap)
    assert isinstance(train.y, np.memmap)
    pickled = pickle.dumps(train.query("row >= 20"))
    assert survey.pixels[20].tobytes() not in pickled
    items = list(pickle.loads(pickled))
    assert [label for _, label in items] == [2, 0, 1, 2]
    np.testing.assert_array_equal([x for x, _ in items], survey.pixels[20:24])
    assert items[0][0].flags.writeable


def test_uneven_and_complex_tensors_with_several_labels(winnow, tmp_path):
    random = np.random.default_rng(2)
    traces = [random.normal(size=(3 + row, 2, 5)).astype(np.float16) for row in range(4)]
    spectra = random.normal(size=(4, 6)).view(np.complex128)
    (tmp_path / "traces").mkdir()
    for row, trace in enumerate(traces):
        np.save(tmp_path / "traces" / f"{row}.npy", trace)
    np.save(tmp_path / "spectra.npy", spectra)
    labels = [["b", "a"], [], ["c"], None]
    table = pa.table({"id": [f"{row}.npy" for row in range(4)], "label": labels})
    pq.write_table(table, tmp_path / "table.parquet")
    there = {"cwd": tmp_path}
    winnow("import", "p", "traces", "--metadata", "table.parquet", "--path-column", "id", **there)
    winnow("add-tensor", "p", "spectrum", "spectra.npy", **there)
    for form, *options in [["parquet"], ["arrow"], ["npy", "--pad"]]:
        winnow("export", "p", form, "--format", form, *options, **there)
        part = load(tmp_path / form)["all"]
        assert part.y.tolist() == [[1, 1, 0], [0, 0, 0], [0, 0, 1], [0, 0, 0]]
        np.testing.assert_array_equal(part.tensor("spectrum"), spectra, strict=True)
        for found, trace in zip(part.x, traces, strict=True):
            kept = found[: len(trace)] if form == "npy" else found
            np.testing.assert_array_equal(kept, trace, strict=True)


def test_mistakes_name_what_there_is(survey):
    export = load(survey.export("npy"))
    with pytest.raises(KeyError, match="'train', 'validation', 'test'"):
        export["val"]
    with pytest.raises(KeyError, match="'x', 'embedding'"):
        export["test"].tensor("mask")
    with pytest.raises(ValueError, match="is csv"):
        load(survey.export("csv"))


def test_the_shared_sums_and_fingerprint():
    sums = VECTORS["files"]["SHA256SUMS"]
    hashes = {line[66:]: line[:64] for line in reversed(sums.splitlines())}
    assert sums_text(hashes) == sums.encode()
    assert fingerprint(hashes) == VECTORS["fingerprint"]


@pytest.mark.parametrize("case", VECTORS["cases"], ids=lambda case: case["name"])
def test_the_shared_verdicts(case, tmp_path):
    files = {**VECTORS["files"], **case.get("write", {})}
    for name, (old, new) in case.get("replace", {}).items():
        files[name] = files[name].replace(old, new, 1)
    for name in files.keys() - case.get("remove", []):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(files[name].encode())
    problems = [[file, reason.split(":")[0]] for file, reason in verify(tmp_path).problems]
    assert problems == case["problems"]
