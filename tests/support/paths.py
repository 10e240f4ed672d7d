import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "sample_exports"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the real exports are not part of the project")


def program(*names):
    """A program on PATH. CI installs them all, so there a missing one is a failure and not a skip."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        (pytest.fail if os.environ.get("GEMPACHECK_TEST_ALL") else pytest.skip)(f"{names[0]} is not installed")
    return found
