import pytest
from pytest import approx

import gempacheck
from support.tiny import each_case, plus, tiny


@pytest.fixture
def slab(run):
    def check(kind, member, sheets=None, **sections):
        report = run(sheets, diaphragm={"fy_mpa": 400, "fc_mpa": 25, f"{kind}s": [{"name": "A"} | member]}, **sections)
        return report[f"diaphragm-{kind}"]

    return check


@pytest.mark.parametrize(("provided", "status"), [(499, "fail"), (500, "pass"), (None, "not_checked")])
def test_chord_steel(slab, provided, status):
    check = slab("chord", {"moment": 1800, "depth": 10, "provided_mm2": provided})
    assert (check.status, check.value) == (status, approx(500))


def test_the_largest_seismic_force_of_a_cut(slab):
    rows = each_case(lambda case, *_: [0, 0, 0, -1800 if case == "EY" else 900], ["Mid"])
    sheets = plus(tiny(), "Section Cut Forces - Design", "SectionCut,CASE,P|kN,V2|kN,V3|kN,M3|kN-m", rows)
    assert slab("chord", {"cut": "mid", "component": "M3", "depth": 10}, sheets).value == approx(500)
    with pytest.raises(gempacheck.InputError, match="Mid"):
        slab("chord", {"cut": "Middle", "component": "M3", "depth": 10}, sheets)


@pytest.mark.parametrize(
    ("member", "sections", "factor"),
    [
        ({}, {}, 2.5),
        ({}, {"site": {"sds": 0.4, "sd1": 0.15}}, 2.5),
        ({}, {"site": {"sds": 0.2, "sd1": 0.1}}, 1),
        ({}, {"irregularities": {"reentrant_corner": True}}, 2.5),
        ({"overstrength_exempt": True}, {"irregularities": {"reentrant_corner": True}}, 1.25),
        ({"includes_overstrength": True}, {}, 1),
    ],
)
def test_collector_takes_overstrength_or_the_rise_but_not_both(slab, member, sections, factor):
    check = slab("collector", {"force": 460, "wall_length": 5, "slab_shear": 20} | member, **sections)
    assert check.value == approx(1000 * factor)


@pytest.mark.parametrize(
    ("ratio", "force", "limit", "status"),
    [(0.0025, 1110, 0.6 * 1850, "pass"), (0.0025, 1111, 0.6 * 1850, "fail"), (0.02, 1111, 0.6 * 3300, "pass")],
)
def test_slab_shear(slab, ratio, force, limit, status):
    check = slab("shear", {"force": force, "length": 10, "thickness": 0.1, "steel_ratio": ratio})
    assert (check.status, check.limit) == (status, approx(limit))
