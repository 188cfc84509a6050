"""Generated queries, joins and group operations, held to what pandas gives."""

import itertools
import json
import math
import subprocess
from pathlib import Path
from random import Random

import pandas as pd
import pytest

from frame_cases import lookup, number, query, samples

ANSWERER = Path(__file__).with_name("answer-frames.ts")
KEYS = [["site"], ["year"], ["flag", "site"], ["word", "year"], ["level"], ["seen"]]
FOR_ANY = ["count", "nunique", "min", "max", "first", "last"]
FOR_NUMBERS = [*FOR_ANY, "sum", "mean", "median"]
SUMMARIES = [
    *itertools.product(["count", "Body Mass (g)"], FOR_NUMBERS),
    *itertools.product(["word", "seen"], FOR_ANY),
    ("flag", "sum"),
    ("flag", "mean"),
]


def plain(value):
    """A cell of pandas as the answerer spells it."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if pd.isna(value):
        return None
    if isinstance(value, pd.Timestamp):
        return f"{value.isoformat(timespec='milliseconds')}Z"
    if isinstance(value, float) and math.isinf(value):
        return "Infinity" if value > 0 else "-Infinity"
    return value


def same(a, b):
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(same, a, b))
    if isinstance(a, float) or isinstance(b, float):
        return a == pytest.approx(b, rel=1e-12, abs=1e-12)
    return a == b and type(a) is type(b)


class Cases:
    """Collects calls beside pandas' results, then asks the library for all at once."""

    def __init__(self, node, folder):
        self.node, self.folder, self.asked, self.expected = node, folder, [], []

    def table(self, frame):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.parquet"
        frame.to_parquet(path, index=False)
        return str(path)

    def add(self, table, calls, expected, whole=False):
        """Compares the columns of `expected`; with `whole`, there may be no others."""
        case = {"table": table, "calls": calls}
        if isinstance(expected, pd.DataFrame):
            if not whole:
                case["columns"] = list(expected)
            expected = [[name, plain(expected[name].tolist())] for name in expected]
        self.asked.append(case)
        self.expected.append(expected)

    def check(self, at_least):
        """An expected text is part of a refusal's message."""
        ended = subprocess.run(
            [self.node, ANSWERER],
            input=json.dumps(self.asked),
            capture_output=True,
            encoding="utf-8",
        )
        assert ended.returncode == 0, ended.stderr
        answers = json.loads(ended.stdout)
        assert len(answers) == len(self.asked) >= at_least
        wrong = [
            f"{case['calls']}\n  winnow {got!s:.300}\n  wanted {wanted!s:.300}"
            for case, got, wanted in zip(self.asked, answers, self.expected)
            if not (wanted in str(got) if isinstance(wanted, str) else same(got, wanted))
        ]
        assert not wrong, f"{len(wrong)} differ:\n" + "\n".join(wrong[:10])


@pytest.fixture
def cases(winnow, tmp_path):
    return Cases(winnow.command[0], tmp_path)


def test_queries_and_computed_columns(cases):
    random, frame = Random(1), samples(1)
    table, telling = cases.table(frame), 0
    for i in range(450):
        text = query(random, i % 3)
        expected = frame.query(text, engine="python")
        telling += 0 < len(expected) < len(frame)
        cases.add(table, [["query", text]], expected[["n"]])
    for i in range(60):
        text = number(random, 1 + i % 3)
        expected = frame.eval(text, engine="python").to_frame("made")
        cases.add(table, [["assign", "made", text]], expected)
    assert telling > 300
    cases.check(at_least=510)


def one_row_for_each_key(table, on, repeats):
    keyed = table.dropna(subset=on)
    if repeats in ("first", "last"):
        return keyed.drop_duplicates(on, keep=repeats)
    return keyed.groupby(on, as_index=False).agg(list if repeats == "list" else "mean")


def test_joins_and_concats(cases):
    for seed in range(6):
        left, right = samples(seed, 30), lookup(seed)
        table, other = cases.table(left), {"table": cases.table(right)}
        keys = [["site"], ["year"], ["site", "year"], ["count"]]
        for on, repeats in itertools.product(keys, ["first", "last", "mean", "list"]):
            brought = [name for name in right if name not in on and name != "site"]
            unique = one_row_for_each_key(right[on + brought], on, repeats)
            expected = left.merge(unique, on=on, how="left", validate="many_to_one")
            options = {"on": on, "repeats": repeats, "columns": brought}
            cases.add(table, [["join", other, options]], expected, whole=True)
        cases.add(table, [["concat", other]], pd.concat([left.drop(columns="flag"), right]))
    cases.check(at_least=100)


def test_group_operations(cases):
    frame = samples(2)
    table = cases.table(frame)
    for by in KEYS:
        groups, grouped = frame.groupby(by, dropna=False), ["groupBy", by]
        cases.add(table, [grouped, ["size"]], groups.size().reset_index(name="size"), whole=True)
        for column, rule in [*SUMMARIES, ("count", "list"), ("word", "list")]:
            if column in by:
                continue
            expected = groups[column].agg(list if rule == "list" else rule).reset_index()
            cases.add(table, [grouped, ["agg", {column: rule}]], expected, whole=True)
        for rule in FOR_NUMBERS:
            expected = groups["Body Mass (g)"].transform(rule).to_frame("made")
            cases.add(table, [grouped, ["transform", "made", "Body Mass (g)", rule]], expected)
        for way, limit in itertools.product(["ffill", "bfill"], [{}, {"limit": 1}]):
            columns = [name for name in ["level", "word", "seen"] if name not in by]
            expected = getattr(groups[columns], way)(**limit)
            cases.add(table, [grouped, [way, columns, limit]], expected)
    cases.check(at_least=270)


def test_sorting_and_repeats(cases):
    frame = samples(3)
    table = cases.table(frame)
    for by in KEYS:
        for descending in [False, True]:
            expected = frame.sort_values(by, ascending=not descending, kind="stable")
            cases.add(table, [["sortBy", by, {"descending": descending}]], expected[["n"]])
        has_key = frame[by].notna().any(axis="columns")
        for keep in ["first", "last", "none"]:
            marked = frame.duplicated(by, keep=keep != "none" and keep) & has_key
            options = {"by": by, "keep": keep}
            cases.add(table, [["duplicated", options]], marked.tolist())
            cases.add(table, [["resolveRepeats", options], ["included"]], frame[~marked][["n"]])
    cases.check(at_least=48)


ODD = pd.DataFrame(
    {
        "n": [0, 1, 2],
        "site": ["A", None, "é"],
        "level": [1.5, None, None],
        "flag": [True, False, True],
        "maybe": [True, None, False],
        "big": [2**62, 2**62 + 1, 0],
        "seen": pd.to_datetime(["2021-01-01", "2021-06-01", None]),
    }
)

# The query, pandas' rows (None if it raises), and Winnow's rows or part of its refusal.
QUERY_DIFFERENCES = [
    ("n == 'x'", [], "holds numbers"),
    ("site in [1, 'A']", [0], "holds text"),
    ("site == None", [], ".isna()"),
    ("site in [None]", [1], ".isna()"),
    ("n and flag", [], "not true or false"),
    ("'A' in site", [0], "needs a list"),
    ("maybe", None, [0]),
    ("flag + flag == 2", [], [0, 2]),
    ("-flag == -1", [], [0, 2]),
    ("1 ** level == 1", [0, 1, 2], [0]),
    ("(n + 1) ** -1 < 1", None, [1, 2]),
    ("big + big > 0", [], [0, 1]),
    ("big > 4611686018427387904.0", [], [1]),
    ("seen > '03/01/2021'", [1], "not a date"),
    ("seen > '2021-01-01T01:00:00+02:00'", None, [0, 1]),
    (r"site.str.contains(r'^\w$')", [0, 2], [0]),
    ("index > 1", [2], "no column"),
    ("n > n.mean()", [2], "no method"),
]


def test_the_documented_differences(cases):
    table = cases.table(ODD)
    for text, in_pandas, in_winnow in QUERY_DIFFERENCES:
        if in_pandas is None:
            with pytest.raises((TypeError, ValueError)):
                ODD.query(text, engine="python")
        else:
            assert ODD.query(text, engine="python").n.tolist() == in_pandas, text
        cases.add(table, [["query", text], ["values", "n"]], in_winnow)

    def differs(in_pandas, pandas_gives, calls, winnow_gives):
        assert plain(in_pandas.tolist()) == pandas_gives
        cases.add(table, calls, winnow_gives)

    def joined(other, on):
        return [["join", {"table": cases.table(other)}, {"on": on}], ["values", "k"]]

    gap, twice = (
        pd.DataFrame({"site": ["A", None], "k": [5, 6]}),
        pd.DataFrame({"n": [0, 0], "k": 1}),
    )
    texts = pd.DataFrame({"n": ["1"], "k": [5]})
    sizes = [["groupBy", "level"], ["size"], ["values", "size"]]
    differs(ODD.groupby("level").size(), [1], sizes, [1, 2])
    differs(ODD.merge(gap).k, [5, 6], joined(gap, "site"), [5, None, None])
    differs(ODD.merge(twice).k, [1, 1], joined(twice, "n"), "key repeats")
    with pytest.raises(ValueError):
        ODD.merge(texts)
    cases.add(table, joined(texts, "n"), [None, 5, None])
    repeats = [["duplicated", {"by": "level"}]]
    differs(ODD.duplicated("level"), [False, False, True], repeats, [False] * 3)
    absent = [["withRoles", {"id": "n"}], ["reindex", [9]]]
    differs(ODD.set_index("n").reindex([9]).site, [None], absent, "has the id 9")
    stacked = [["concat", {"table": cases.table(texts)}], ["values", "n"]]
    differs(pd.concat([ODD, texts]).n, [0, 1, 2, "1"], stacked, ["0", "1", "2", "1"])
    differs(ODD.level.dropna().astype(int), [1], [["cast", "level", "integer"]], "without loss")
    summed = [["groupBy", "flag"], ["agg", {"site": "sum"}]]
    differs(ODD[ODD.flag].groupby("flag").site.sum(), ["Aé"], summed, "no sum")
    cases.check(at_least=27)


def test_penguins_on_the_command_line(winnow, data_path, tmp_path):
    source, project = data_path("penguins", "penguins_raw.csv"), tmp_path / "p.winnow"
    frame, mass = pd.read_csv(source), "Body Mass (g)"
    where = f"`{mass}` > 3500 and Island != 'Dream'"
    winnow("import", project, source, "--missing", "NA")
    rows = winnow(
        "aggregate", project, "--by", "Species,Sex", "--with", f"{mass}=mean", "--where", where
    )
    expected = frame.query(where).groupby(["Species", "Sex"], dropna=False)[mass].mean()
    assert same([list(row.values()) for row in rows], plain(expected.reset_index().values.tolist()))
    repeats = winnow("repeats", project, "--by", "Individual ID")
    assert repeats["marked"] == frame.duplicated("Individual ID").sum()
