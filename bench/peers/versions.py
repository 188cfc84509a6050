"""Prints the installed version of each peer."""

import json
from importlib.metadata import distributions
from pathlib import Path

wanted = (Path(__file__).parent.parent / "requirements.txt").read_text().split()
installed = {package.name.lower(): package.version for package in distributions()}
print(json.dumps([f"{name} {installed[name]}" for name in wanted if name in installed]))
