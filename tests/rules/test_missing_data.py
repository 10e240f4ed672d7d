"""One hole in the clean sample, and the rule that needs that data no longer passes."""

import pytest

from support.samples import project_of, tables_of
from support.tiny import change, drop_rows, without

OFFICE = tables_of()
SPECTRUM_CASES = "Load Case Definitions - Response Spectrum"
SECTIONS = "Frame Section Property Definitions - Concrete Rectangular"


@pytest.mark.parametrize(
    ("rule", "sheets"),
    [
        ("eccentricity/X", drop_rows(OFFICE, "Centers Of Mass And Rigidity", "Lt4")),
        ("dual-system/X", change(OFFICE, "Story Forces", "VX", "", "Lt4", "SPECX")),
        ("load-combinations", change(OFFICE, "Load Combination Definitions", "SF", "", "COMB5", "LIVE")),
        ("table-consistency", without(OFFICE, "Story Drifts")),
        ("plausibility", without(OFFICE, "Modal Participating Mass Ratios")),
        ("mass-source", change(OFFICE, "Mass Source Definition", "Source Self Mass?", "")),
        ("mass-source", change(OFFICE, "Load Pattern Definitions", "Self Weight Multiplier", "", "SIDL")),
        ("cracked-sections", change(OFFICE, SECTIONS, "Design Type", "", "Beam")),
        *(
            ("spectrum-case/X", change(OFFICE, SPECTRUM_CASES, column, ""))
            for column in ("Trans Accel SF", "Constant Damping", "Modal Combo Method", "Eccentricity Ratio")
        ),
    ],
)
def test_a_hole_is_not_checked(run, rule, sheets):
    assert [run(own, project_of("office"))[rule].status for own in (OFFICE, sheets)] == ["pass", "not_checked"]
