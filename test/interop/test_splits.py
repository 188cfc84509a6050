"""Splits against scikit-learn, on synthetic lumpy groups and on HAM10000."""

import numpy as np
import pandas as pd
import pytest
from sklearn.model_selection import StratifiedGroupKFold, train_test_split


def lumpy_table(seed, groups, classes, purity):
    """Groups of very unequal size; `purity` is the chance that a row has its group's label."""
    random = np.random.default_rng(seed)
    sizes = np.ceil(random.lognormal(1.5, 1.1, groups)).astype(int)
    odds = 0.6 ** np.arange(classes)
    group = np.repeat(np.arange(groups), sizes)
    own = random.choice(classes, groups, p=odds / odds.sum())[group]
    other = random.choice(classes, len(group), p=odds / odds.sum())
    label = np.where(random.random(len(group)) < purity, own, other)
    return pd.DataFrame({"label": [f"c{k}" for k in label], "patient": group})


def misses(labels, folds, count):
    """How far each class's share in each fold is from even."""
    shares = pd.crosstab(np.asarray(labels), np.asarray(folds), normalize="index").to_numpy()
    assert shares.shape[1] == count
    return np.abs(shares - 1 / count)


def assert_no_worse(labels, groups, folds, count):
    theirs = np.empty(len(labels), int)
    cuts = StratifiedGroupKFold(count).split(labels, labels, groups)
    for fold, (_, rows) in enumerate(cuts):
        theirs[rows] = fold
    ours, peer = misses(labels, folds, count), misses(labels, theirs, count)
    assert ours.max() <= peer.max() + 1e-12
    assert (ours**2).mean() <= (peer**2).mean() + 1e-12
    return ours.max()


def read(winnow, project):
    return pd.DataFrame(winnow("rows", project))


@pytest.mark.parametrize(
    ("groups", "classes", "purity", "count"),
    [(40, 3, 1, 5), (60, 4, 0.6, 3), (150, 5, 0.9, 10), (400, 4, 1, 5)],
)
def test_folds_are_no_worse_than_scikit_learns(winnow, tmp_path, groups, classes, purity, count):
    lumpy_table(groups, groups, classes, purity).to_csv(tmp_path / "table.csv", index=False)
    project = tmp_path / "p.winnow"
    winnow("import", project, tmp_path / "table.csv")
    winnow("split", project, "fold", "--folds", count, "--stratify", "label", "--group", "patient")
    table = read(winnow, project)
    assert table.groupby("patient")["fold"].nunique().max() == 1
    assert_no_worse(table["label"], table["patient"], table["fold"], count)


@pytest.fixture(scope="module")
def ham(winnow, data_path, tmp_path_factory):
    project = tmp_path_factory.mktemp("ham") / "ham.winnow"
    source = data_path("ham10000", "HAM10000_metadata.csv")
    winnow("import", project, source, "--id", "image_id", "--label", "dx")
    ratios, grouped = ["--ratios", "train=80,test=20"], ["--group", "lesion_id"]
    splits = {"plain": ratios, "grouped": ratios + grouped, "fold": ["--folds", "5", *grouped]}
    for name, flags in splits.items():
        assert winnow("split", project, name, "--stratify", "dx", *flags)["warnings"] == []
    return project, read(winnow, project)


def leaking_share(table, split):
    train, test = (table[table[split] == part] for part in ("train", "test"))
    return test["lesion_id"].isin(train["lesion_id"]).mean()


def test_a_plain_split_of_ham10000_has_scikit_learns_sizes_and_leaks(ham):
    _, table = ham
    _, test = train_test_split(table, test_size=0.2, stratify=table["dx"], random_state=0)
    ours = table[table["plain"] == "test"]
    assert ours["dx"].value_counts().to_dict() == test["dx"].value_counts().to_dict()
    assert leaking_share(table, "plain") == pytest.approx(0.39, abs=0.04)


def test_ham10000_grouped_by_lesion_leaks_none(ham):
    _, table = ham
    assert leaking_share(table, "grouped") == 0
    assert table["grouped"].value_counts().to_dict() == {"train": 8012, "test": 2003}
    shares = (table["grouped"] == "test").groupby(table["dx"]).mean()
    assert (shares - 0.2).abs().max() <= 0.005


def test_folds_of_ham10000_are_no_worse_than_scikit_learns(ham):
    _, table = ham
    assert table.groupby("lesion_id")["fold"].nunique().max() == 1
    assert assert_no_worse(table["dx"], table["lesion_id"], table["fold"], 5) <= 0.005


def test_lesion_id_is_proposed_as_the_group(winnow, ham):
    project, table = ham
    (proposal,) = winnow("propose-groups", project)["columns"]
    assert (proposal["column"], proposal["groups"]) == ("lesion_id", table["lesion_id"].nunique())
