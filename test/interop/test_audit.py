"""The audit's and the evaluation's figures, against SciPy, scikit-learn and pandas."""

import gzip

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn import metrics
from sklearn.dummy import DummyClassifier
from sklearn.linear_model import RidgeClassifier
from sklearn.model_selection import PredefinedSplit, cross_val_predict
from sklearn.tree import DecisionTreeClassifier

ROWS = 3000
SEASONS = ["Spring", "Summer", "Autumn", "Winter"]


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-8)


def imported(winnow, folder, table, *options):
    table.to_csv(folder / "table.csv", index=False)
    winnow("import", folder / "p.winnow", folder / "table.csv", *options)
    return folder / "p.winnow"


@pytest.fixture(scope="module")
def table():
    """Synthetic, with a planted shortcut, drift, gap and skew in what is missing."""
    random = np.random.default_rng(5)
    label = random.choice(["ant", "bee", "cod", "doe"], ROWS, p=[0.55, 0.25, 0.12, 0.08])
    part = random.choice(["train", "test"], ROWS, p=[0.75, 0.25])
    device = random.choice(["a", "b", "c"], ROWS)
    site = random.choice(["n", "s", "e", "w"], ROWS)
    weight = random.normal(10, 2, ROWS)
    season = random.choice(SEASONS, ROWS)
    is_right = random.random(ROWS) < np.where(season == "Winter", 0.6, 0.9)
    return pd.DataFrame(
        {
            "label": label,
            "part": part,
            "device": np.where((label == "bee") & (random.random(ROWS) < 0.8), "rig", device),
            "site": np.where((label == "cod") & (site == "w"), "n", site),
            "season": season,
            "noise": random.choice(list("uvwxyz"), ROWS),
            "sparse": random.choice(["common", "scarce"], ROWS, p=[0.995, 0.005]),
            "weight": weight,
            "height": random.normal(0, 1, ROWS) + (part == "test"),
            "note": np.where(random.random(ROWS) < np.where(label == "doe", 0.6, 0.1), None, "x"),
            "prediction": np.where(is_right, label, random.choice(["ant", "bee", "elk"], ROWS)),
            "estimate": weight + random.normal(0.2, np.where(season == "Autumn", 2, 1)),
        }
    )


@pytest.fixture(scope="module")
def project(winnow, table, tmp_path_factory):
    return imported(winnow, tmp_path_factory.mktemp("audit"), table, "--label", "label")


@pytest.fixture(scope="module")
def audit(winnow, project):
    return winnow("audit", project, "--split", "part")


def figures(audit, kind, *columns):
    [check] = [c for c in audit["checks"] if (c["kind"], c["columns"]) == (kind, list(columns))]
    return check["statistics"]


def corrected_v(counts):
    """Bergsma's correction of SciPy's Cramér's V."""
    n, (r, k) = counts.sum(), counts.shape
    phi2 = stats.contingency.association(counts) ** 2 * (min(r, k) - 1)
    room = min(r - (r - 1) ** 2 / (n - 1), k - (k - 1) ** 2 / (n - 1)) - 1
    return np.sqrt(max(0, phi2 - (r - 1) * (k - 1) / (n - 1)) / room)


def assert_association(found, first, second):
    counts = pd.crosstab(first, second).to_numpy()
    chi2, p, freedom, expected = stats.chi2_contingency(counts, correction=False)
    if expected.min() < 5:
        p = max(p, stats.chi2_contingency(counts, correction=False, lambda_="log-likelihood")[1])
    assert [found[name] for name in ("chiSquare", "freedom", "p", "cramersV")] == close(
        [chi2, freedom, p, corrected_v(counts)]
    )


def levels(table, column):
    values = table[column]
    return pd.qcut(values.rank(), 10, labels=False) if values.dtype == float else values


def folds(count):
    """The documented rule: the MurmurHash3 finaliser of a sample's place, modulo 5."""
    bits = np.arange(count, dtype=np.uint32)
    bits = (bits ^ (bits >> 16)) * np.uint32(0x85EBCA6B)
    bits = (bits ^ (bits >> 13)) * np.uint32(0xC2B2AE35)
    return PredefinedSplit((bits ^ (bits >> 16)) % 5)


@pytest.mark.parametrize("column", ["device", "site", "noise", "sparse", "weight", "prediction"])
def test_shortcuts(audit, table, column):
    found, values = figures(audit, "shortcut", column), levels(table, column)
    assert_association(found, values, table.label)
    x, y = pd.get_dummies(values).to_numpy(), table.label.to_numpy(dtype=str)
    guesses = cross_val_predict(DecisionTreeClassifier(), x, y, cv=folds(ROWS))
    assert found["accuracy"] == close(metrics.accuracy_score(y, guesses))
    assert found["baseline"] == close(DummyClassifier().fit(x, y).score(x, y))


@pytest.mark.parametrize("column", ["label", "height", "site"])
def test_drift(audit, table, column):
    found, values = figures(audit, "drift", column), levels(table, column)
    assert_association(found, values, table.part)
    shares = pd.crosstab(values, table.part, normalize="columns")
    assert found["distance"] == close((shares.train - shares.test).abs().sum() / 2)


def test_missing_values_and_imbalance(audit, table):
    found = figures(audit, "missing", "note")
    assert_association(found, table.note.isna(), table.label)
    rates = table.note.isna().groupby(table.label == "doe").mean()
    assert [found["rate"], found["elsewhere"]] == close([rates[True], rates[False]])
    found, counts = figures(audit, "imbalance", "label"), table.label.value_counts()
    assert [found["chiSquare"], found["p"]] == close(list(stats.chisquare(counts)))
    assert found["ratio"] == close(counts.max() / counts.min())


def test_gaps(winnow, project, table):
    # Few enough samples that the chance of the gap is far from 0.
    few = table[table.weight < 8]
    found = figures(winnow("audit", project, "--where", "weight < 8"), "gap", "site")
    counts = pd.crosstab(few.site, few.label).to_numpy()
    expected = stats.contingency.expected_freq(counts)
    tested = expected >= 5
    chances = stats.poisson.cdf(counts, expected)[tested & (counts <= expected / 5)]
    assert 1e-7 < found["p"] == close(chances.min() * tested.sum())


def test_holm(audit):
    ordered = sorted((c["statistics"]["p"], c["statistics"]["pAdjusted"]) for c in audit["checks"])
    raw, adjusted = np.array(ordered).T
    steps = np.maximum.accumulate(raw * np.arange(len(raw), 0, -1))
    assert adjusted == close(np.minimum(steps, 1))


def test_the_planted_faults_and_no_others_raise_warnings(audit):
    raised = {(f["kind"], *f["columns"]) for f in audit["findings"] if f["severity"] != "info"}
    assert raised - {("shortcut", "note")} == {
        ("shortcut", "device"),
        ("drift", "height"),
        ("imbalance", "label"),
        ("gap", "site"),
        ("missing", "note"),
    }


def wilson(hits):
    return list(stats.binomtest(int(hits.sum()), len(hits)).proportion_ci(method="wilson"))


def assert_classes(score, truth, guess, classes):
    assert score["count"] == len(truth)
    assert score["accuracy"] == close(metrics.accuracy_score(truth, guess))
    assert score["interval"] == close(wilson(truth == guess))
    assert score["confusion"] == metrics.confusion_matrix(truth, guess, labels=classes).tolist()
    present = sorted(set(truth))
    recalls = metrics.recall_score(truth, guess, labels=present, average=None)
    assert {r["class"]: r["recall"] for r in score["recall"]} == close(
        dict(zip(present, recalls, strict=True))
    )
    assert score["balancedAccuracy"] == close(recalls.mean())
    for item in score["recall"]:
        assert item["interval"] == close(wilson(guess[truth == item["class"]] == item["class"]))


def test_evaluate_classes(winnow, project, table):
    result = winnow("evaluate", project, "--predictions", "prediction", "--by", "season,note")
    classes = [entry["value"] for entry in result["classes"]]
    assert classes == ["ant", "bee", "cod", "doe", "elk"]
    assert_classes(result["overall"], table.label, table.prediction, classes)
    assert len(result["groups"]) == 8
    for group in result["groups"]:
        season, note = group["key"]
        rows = table[(table.season == season) & (table.note.isna() == (note is None))]
        assert_classes(group, rows.label, rows.prediction, classes)
    accuracies = [group["accuracy"] for group in result["groups"]]
    assert accuracies == sorted(accuracies)


def test_evaluate_numbers(winnow, project, table):
    options = ["--label", "weight", "--predictions", "estimate", "--by", "season"]
    groups = winnow("evaluate", project, *options)["groups"]
    assert (groups[0]["key"], groups[0]["standing"]) == (["Autumn"], "worse")
    for group in groups:
        rows = table[table.season == group["key"][0]]
        errors = (rows.estimate - rows.weight).abs()
        assert group["error"] == close(
            {
                "mae": metrics.mean_absolute_error(rows.weight, rows.estimate),
                "rmse": metrics.mean_squared_error(rows.weight, rows.estimate) ** 0.5,
                "bias": (rows.estimate - rows.weight).mean(),
            }
        )
        interval = stats.t.interval(0.95, len(rows) - 1, errors.mean(), stats.sem(errors))
        assert group["interval"] == close(list(interval))


def test_ham10000_leaks_as_pandas_counts(winnow, data_path, tmp_path):
    lesions = pd.read_csv(next(data_path("ham10000").glob("*.csv")))
    test = lesions.groupby("dx").sample(frac=0.2, random_state=0).index
    lesions["part"] = np.where(lesions.index.isin(test), "test", "train")
    project = imported(winnow, tmp_path, lesions, "--id", "image_id", "--label", "dx")
    options = ["--split", "part", "--group", "lesion_id", "--fail-on", "error"]
    audit = winnow("audit", project, *options, status=3)
    [leak] = [f for f in audit["findings"] if f["kind"] == "leakage"]
    leaked = lesions.lesion_id[test].isin(lesions.lesion_id.drop(test))
    spanning = lesions.groupby("lesion_id").part.nunique() > 1
    assert leak["statistics"] == close(
        {"groups": spanning.sum(), "leaked": leaked.sum(), "share": leaked.mean()}
    )
    assert leak["samples"]["rows"] == lesions.index[lesions.lesion_id.map(spanning)].tolist()
    counts = pd.crosstab(lesions.dx_type, lesions.dx).to_numpy()
    found = figures(audit, "shortcut", "dx_type")
    assert found["chiSquare"] == close(stats.chi2_contingency(counts)[0])
    assert found["cramersV"] == pytest.approx(corrected_v(counts), abs=0.005)


def read_idx(folder, name, header):
    with gzip.open(folder / name) as file:
        return np.frombuffer(file.read(), np.uint8, offset=header)


def test_fashion_mnist_accuracy_by_season(winnow, fashion_mnist, tmp_path):
    """The seasons are synthetic. The predictions are a linear model's, on noisier Winter pixels."""
    x = read_idx(fashion_mnist, "t10k-images-idx3-ubyte.gz", 16).reshape(-1, 784)[:, ::5] / 255
    y = read_idx(fashion_mnist, "t10k-labels-idx1-ubyte.gz", 8)
    random = np.random.default_rng(0)
    season = random.choice(SEASONS, len(y))
    seen = x + random.normal(0, 0.3, x.shape) * (season == "Winter")[:, None]
    guess = RidgeClassifier().fit(x[:5000], y[:5000]).predict(seen)
    ids = [f"test/{row}" for row in range(len(y))]
    table = pd.DataFrame({"id": ids, "season": season, "prediction": guess})[5000:]
    table.sample(frac=1, random_state=0).to_csv(tmp_path / "predictions.csv", index=False)

    project = tmp_path / "fashion.winnow"
    winnow("import", project, fashion_mnist)
    winnow("join", project, tmp_path / "predictions.csv", "--on", "id")
    result = winnow("evaluate", project, "--predictions", "prediction", "--by", "season")
    assert result["skipped"] == 65_000
    assert [group["key"][0] for group in result["groups"] if group["standing"] == "worse"] == [
        "Winter"
    ]
    assert len(result["groups"]) == 4
    for group in result["groups"]:
        rows = table.index[table.season == group["key"][0]]
        assert_classes(group, y[rows], guess[rows], list(range(10)))
