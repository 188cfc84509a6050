"""Fixtures for the tests that hold Winnow's command line to what Python's libraries give."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("WINNOW_TEST_DATA", ROOT.parent / "shared" / "data"))
FASHION_MNIST = Path(os.environ.get("WINNOW_FASHION_MNIST", "/usr/share/datasets/fashion-mnist"))
IN_CI = bool(os.environ.get("CI"))

# Hugging Face reads these when it is first imported: no network, and no cache from another run.
HF_HOME = tempfile.TemporaryDirectory(prefix="winnow-hf-")
os.environ.update(
    HF_HOME=HF_HOME.name,
    HF_HUB_OFFLINE="1",
    HF_DATASETS_OFFLINE="1",
    HF_HUB_DISABLE_TELEMETRY="1",
    HF_DATASETS_DISABLE_PROGRESS_BARS="1",
)


def command_line():
    """The built program in CI, which is what users run; the source elsewhere, never stale."""
    program = json.loads((ROOT / "package.json").read_text()).get("bin", {}).get("winnow")
    use_built = IN_CI and program and (ROOT / "dist").is_dir()
    search = os.pathsep.join([str(ROOT / "node_modules" / ".bin"), os.environ["PATH"]])
    node = shutil.which("node", path=search)
    return [node, str(ROOT / (program if use_built else "src-main/hosts/cli/main.ts"))]


class Winnow:
    """`winnow("count", project)` gives the JSON result; `winnow.run(...)` the ended process."""

    def __init__(self):
        self.command = command_line()

    def run(self, *arguments, status=0, cwd=None, env=None):
        ended = subprocess.run(
            [*self.command, *map(str, arguments)],
            capture_output=True,
            encoding="utf-8",
            cwd=cwd,
            env={**os.environ, **(env or {})},
            timeout=300,
        )
        assert ended.returncode == status, f"{arguments}\n{ended.stdout}\n{ended.stderr}"
        return ended

    def __call__(self, command, *arguments, **options):
        return json.loads(self.run(command, "--json", *arguments, **options).stdout)


def present(path):
    if not path.exists():
        pytest.skip(f"needs {path}; see docs/development.md")
    return path


@pytest.fixture(scope="session")
def winnow():
    return Winnow()


@pytest.fixture(scope="session")
def data_path():
    """`data_path("penguins")` is that public data, read in place; without it the test skips."""
    return lambda *parts: present(DATA.joinpath(*parts))


@pytest.fixture(scope="session")
def fashion_mnist():
    return present(FASHION_MNIST)


@pytest.fixture(scope="session")
def survey(winnow, tmp_path_factory):
    """A small synthetic picture project, and its exports."""
    from survey import Survey

    return Survey(winnow, tmp_path_factory.mktemp("survey"))


def fail_skip_in_ci(report):
    if IN_CI and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"CI may skip nothing: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return fail_skip_in_ci((yield))


def pytest_unconfigure():
    HF_HOME.cleanup()
