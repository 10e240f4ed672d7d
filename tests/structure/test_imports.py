"""Data flows one way, and imports point back along it only."""

import re

import pytest

from support.paths import ROOT

PACKAGE = ROOT / "src" / "gempacheck"
FOUNDATION = {"errors", "formula", "names", "place", "quantity", "results", "storage", "text", "version"}
MAY_IMPORT = {
    **{name: set() for name in FOUNDATION},
    "sni": set(),
    "etabs": set(),
    "project": {"etabs", "sni"},
    "model": {"etabs"},
    "design": {"model", "project", "sni"},
    "rules": {"design", "etabs", "model", "project", "sni"},
    "report": {"etabs", "project"},
    "run": {"etabs", "project", "rules"},
}


@pytest.mark.parametrize("layer", sorted(MAY_IMPORT))
def test_layer(layer):
    paths = [*(PACKAGE / layer).rglob("*.py"), *PACKAGE.glob(f"{layer}.py")]
    assert paths
    imported = {
        name for path in paths for name in re.findall(r"from gempacheck\.(\w+)", path.read_text(encoding="utf-8"))
    }
    assert imported <= FOUNDATION | MAY_IMPORT[layer] | {layer}
