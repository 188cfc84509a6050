"""The least that a pandas script costs."""

import pandas as pd

print(f'"{pd.__version__}"')
