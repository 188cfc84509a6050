"""Files that pandas and pyarrow write give the values that pandas and pyarrow read."""

import datetime as dt
import io
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from PIL import Image
from pyarrow import feather


def plain(value):
    """A value as `--json` prints it."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, bytes):
        return value.decode()
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, dt.datetime):
        return value.strftime("%Y-%m-%dT%H:%M:%SZ").replace("T00:00:00Z", "")
    if isinstance(value, int) and abs(value) > 2**53:
        return str(value)
    return None if value is None or value != value else value


def imported(winnow, folder, *args):
    project = folder / "p.winnow"
    winnow("import", project, *args)
    return winnow("rows", project), project


@pytest.mark.parametrize("name", ["penguins", "portal-rodents", "doaj-articles", "ham10000"])
def test_public_csv(winnow, data_path, tmp_path, name):
    (path,) = data_path(name).glob("*.csv")
    rows, _ = imported(winnow, tmp_path, path, "--missing", "NA,NULL")
    expected = pd.read_csv(path, keep_default_na=False, na_values=["", "NA", "NULL"])
    assert rows == [{k: plain(v) for k, v in row.items()} for row in expected.to_dict("records")]


def test_apache_parquet_files(winnow, data_path, tmp_path):
    paths = sorted(data_path("parquet").glob("*.parquet"))
    assert len(paths) == 16
    for path in paths:
        (tmp_path / path.stem).mkdir()
        rows, _ = imported(winnow, tmp_path / path.stem, path)
        expected = pq.read_table(path).flatten().to_pylist()
        assert rows == [{k: plain(v) for k, v in row.items()} for row in expected], path.name


def test_xlsx(winnow, tmp_path):
    when = [dt.datetime(2021, 3, 4, 10, 20, 31), dt.datetime(1999, 12, 31)]
    frame = pd.DataFrame({"id": ["007", "7"], "n": [0.1, None], "ok": [True, False], "when": when})
    with pd.ExcelWriter(tmp_path / "t.xlsx") as book:
        pd.DataFrame({"Read me": ["Synthetic"]}).to_excel(book, sheet_name="Notes", index=False)
        frame.to_excel(book, sheet_name="Data", index=False, startrow=2, startcol=1)
        book.sheets["Data"]["B1"] = "A title"
    rows, _ = imported(winnow, tmp_path, tmp_path / "t.xlsx")
    assert rows == [
        {"id": "007", "n": 0.1, "ok": True, "when": "2021-03-04T10:20:31Z"},
        {"id": "7", "n": None, "ok": False, "when": "1999-12-31"},
    ]


def test_xlsx_says_what_it_cannot_see(winnow, tmp_path):
    book = openpyxl.Workbook()
    for row in [["site", "n", "twice"], ["a", 1, "=B2*2"], [None, 2, "=B3*2"]]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save(tmp_path / "t.xlsx")
    formulas, merged = winnow("preview", tmp_path / "t.xlsx")["warnings"]
    assert "no saved result" in formulas and "merged across rows" in merged


def test_xlsx_warns_of_durations(winnow, tmp_path):
    book = openpyxl.Workbook()
    for row in [["id", "wait"], ["a", pd.Timedelta(hours=30).to_pytimedelta()]]:
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    (warning,) = winnow("preview", tmp_path / "t.xlsx")["warnings"]
    assert "durations" in warning


def test_a_range_index_and_durations(winnow, tmp_path):
    waits = pd.to_timedelta([1, 2], "s").as_unit("ms")
    frame = pd.DataFrame({"wait": waits}, pd.RangeIndex(5, 9, 2, name="id"))
    frame.to_parquet(tmp_path / "t.parquet")
    rows, project = imported(winnow, tmp_path, tmp_path / "t.parquet")
    assert rows == [{"id": 5, "wait": 1000}, {"id": 7, "wait": 2000}]
    assert winnow("info", project)["columns"][0]["attrs"] == {"unit": "ms"}


def test_a_page_checksum_is_checked(winnow, tmp_path):
    path = tmp_path / "t.parquet"
    options = {"compression": "none", "write_statistics": False, "write_page_checksum": True}
    pq.write_table(pa.table({"a": ["cat"]}), path, **options)
    assert winnow("preview", path)["samples"] == 1
    path.write_bytes(path.read_bytes().replace(b"cat", b"bat"))
    assert "checksum" in winnow.run("preview", path, status=1).stderr


def png(shade):
    file = io.BytesIO()
    Image.new("RGB", (3, 2), (shade, 0, 0)).save(file, "PNG")
    return {"bytes": file.getvalue(), "path": f"{shade}.png"}


WRITERS = {
    "zstd.parquet": lambda t, p: pq.write_table(t, p, compression="zstd", data_page_version="2.0"),
    "groups.parquet": lambda t, p: pq.write_table(t, p, row_group_size=1),
    "lz4.feather": lambda t, p: feather.write_feather(t, p, compression="lz4"),
    "zstd.arrow": lambda t, p: feather.write_feather(t, p, compression="zstd", chunksize=1),
}


@pytest.mark.parametrize("name", WRITERS)
def test_types_tensors_and_attributes(winnow, tmp_path, name):
    long_text = "abcdefg" * 30_000
    grids = np.arange(12, dtype=np.int16).reshape(2, 2, 3)
    table = pa.table(
        {
            "label": [1, -1],
            "site": pa.array(["a", None]).dictionary_encode(),
            "big": pa.array([2**64 - 1, None], pa.uint64()),
            "price": [Decimal("-1.10"), None],
            "exact": [Decimal("1234567890123456789.25"), Decimal("0.50")],
            "day": [dt.date(2021, 3, 4), None],
            "clock": [dt.time(13, 5, 0, 250000), None],
            "when": pa.array([1_600_000_000 * 10**9, None], pa.timestamp("ns", "Asia/Seoul")),
            "text": pa.array([long_text, ""], pa.large_string()),
            "box": [{"x": 1, "names": ["a", None]}, None],
            "objects": [[{"k": "v", "n": 1}], []],
            "raw": [b"\xff\x00", b"a"],
            "image": [png(1), png(2)],
            "grid": pa.FixedShapeTensorArray.from_numpy_ndarray(grids),
            "embedding": pa.array([[0.5, 1], [2, 3]], pa.list_(pa.float32())),
        }
    )
    features = '{"info":{"features":{"label":{"_type":"ClassLabel","names":["cat","dog"]}}}}'
    metadata = {"huggingface": features, "PANDAS_ATTRS": '{"run": {"n": 1}}', "licence": "CC0"}
    price = table.schema.field("price").with_metadata({"unit": "EUR"})
    table = table.set_column(3, price, table["price"]).replace_schema_metadata(metadata)
    WRITERS[name](table, tmp_path / name)
    rows, project = imported(winnow, tmp_path, tmp_path / name)
    assert {key: [row[key] for row in rows] for key in rows[0]} == {
        "label": ["dog", None],
        "site": ["a", None],
        "big": [str(2**64 - 1), None],
        "price": [-1.1, None],
        "exact": ["1234567890123456789.25", "0.5"],
        "day": ["2021-03-04", None],
        "clock": ["13:05:00.25", None],
        "when": ["2020-09-13T12:26:40Z", None],
        "text": [long_text, ""],
        "box.x": [1, None],
        "box.names": [["a", None], None],
        "objects": [['{"k":"v","n":1}'], []],
        "raw": ["ff00", "61"],
        "image.path": ["1.png", "2.png"],
    }
    info = winnow("info", project)
    assert [(t["name"], t["dtype"], t["shape"][-2:]) for t in info["tensors"]] == [
        ("x", "uint8", [3, 3]),
        ("grid", "int16", [2, 3]),
        ("embedding", "float32", [2]),
    ]
    assert info["attrs"] == {"licence": "CC0", "run": {"n": 1}}
    assert info["columns"][3]["attrs"] == {"unit": "EUR"}


def test_an_unsupported_type_is_named(winnow, tmp_path):
    gaps = pa.array([(1, 2, 3)], pa.month_day_nano_interval())
    feather.write_feather(pa.table({"gap": gaps}), tmp_path / "t.arrow")
    result = winnow.run("import", tmp_path / "p.winnow", tmp_path / "t.arrow", status=1)
    assert 'column "gap" uses Arrow\'s Interval type' in result.stderr
