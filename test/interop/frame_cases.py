"""Synthetic tables, and queries generated over them, for test_frames.py."""

import numpy as np
import pandas as pd

WORDS = ["wren", "Wren", " jay ", "jay", "owl", "it's", "é", "a.b", "Zebra", ""]
SITES = ["A", "B", "C", "D"]
NUMBERS = ["count", "year", "level", "`Body Mass (g)`"]
COMPARISONS = ["==", "!=", "<", "<=", ">", ">="]


def with_gaps(values, rng, share=0.15):
    return pd.Series(values).mask(rng.random(len(values)) < share)


def samples(seed, rows=80):
    rng = np.random.default_rng(seed)
    hours = pd.to_timedelta(rng.integers(0, 700, rows) * 24 + rng.choice([0, 13], rows), unit="h")
    return pd.DataFrame(
        {
            "n": np.arange(rows),
            "count": rng.integers(-5, 6, rows),
            "year": rng.integers(2019, 2023, rows),
            "level": with_gaps(rng.integers(-8, 9, rows) / 2, rng),
            "Body Mass (g)": with_gaps(rng.normal(3, 4, rows), rng),
            "word": with_gaps(rng.choice(WORDS, rows), rng),
            "site": with_gaps(rng.choice(SITES, rows), rng),
            "seen": with_gaps(pd.Timestamp("2020-01-01") + hours, rng),
            "flag": rng.random(rows) < 0.5,
        }
    )


def lookup(seed, rows=14):
    """A table to join, whose keys repeat, go missing, and match only some samples."""
    rng = np.random.default_rng(seed)
    return pd.DataFrame(
        {
            "site": with_gaps(rng.choice([*SITES[1:], "E"], rows), rng),
            "year": rng.integers(2020, 2025, rows),
            "count": rng.integers(-3, 9, rows),
            "level": with_gaps(rng.normal(0, 1, rows), rng),
            "height": rng.integers(0, 99, rows),
        }
    )


def number(random, depth):
    if depth == 0:
        return random.choice(NUMBERS)
    left, right = number(random, depth - 1), random.choice([*NUMBERS, "2", "-3", "1.5"])
    return random.choice(
        [
            f"{left} {random.choice('+-*/')} {right}",
            f"({left}) {random.choice(['//', '%'])} {random.choice(['2', '-3', '1.5'])}",
            f"({left}) ** 2",
            f"-{random.choice(NUMBERS)} ** 2",
            f"abs({left})",
        ]
    )


def simple_test(random):
    op, member = random.choice(COMPARISONS), random.choice(["in", "not in"])
    text, word = random.choice(["word", "site"]), random.choice(WORDS + SITES)
    low = random.randint(-4, 2)
    day = (
        f"'{random.choice([2020, 2021])}-0{random.randint(1, 9)}-15{random.choice(['', ' 13:00'])}'"
    )
    return random.choice(
        [
            f"{number(random, random.randint(0, 2))} {op} {random.choice([0, 1, 2.5, -2, 2021])}",
            f"{number(random, 1)} {op} {number(random, 0)}",
            f"{low} {random.choice(['<', '<='])} {number(random, 0)} < {low + 4}",
            f"{text} {op} {word!r}",
            f"word {op} site",
            f"{text} {member} {random.sample(WORDS + SITES, 3)}",
            f"{random.choice(NUMBERS)} {member} {random.sample([0, 1, -2, 1.5, 2020], 3)}",
            f"site {random.choice(['==', '!='])} {random.sample(SITES, 2)}",
            f"{text}.isin({random.sample(WORDS + SITES, 3)})",
            f"level.between({low}, {low + 3})",
            f"{random.choice(['level', 'word', 'seen'])}.{random.choice(['isna', 'notna'])}()",
            f"word.str.contains({random.choice(['e', '^w', 'a.', 'y|l'])!r}, "
            f"case={random.random() < 0.5}, regex={random.random() < 0.5})",
            f"word.str.{random.choice(['startswith', 'endswith'])}({random.choice('wnjy ')!r})",
            f"word.str.{random.choice(['lower', 'upper', 'strip'])}() {op} {word!r}",
            f"word.str.len() {op} 3",
            f"seen {op} {day}",
            f"seen.dt.{random.choice(['year', 'month', 'day', 'hour'])} {op} "
            f"{random.choice([2021, 6, 13])}",
            random.choice(["flag", "flag == True", "flag != False", "~flag"]),
        ]
    )


def query(random, depth):
    if depth == 0:
        return simple_test(random)
    left, right = query(random, depth - 1), query(random, random.randint(0, depth - 1))
    joint = random.choice(["and", "or", "&", "|"])
    return random.choice(
        [
            f"{left} {joint} {right}",
            f"({left}) {joint} ({right})",
            f"not {left}",
            f"~({left}) {joint} {right}",
        ]
    )
