"""Chapter 12 on the tiny building, whose lowest story is taken as the isolators."""

import math

import pytest
from pytest import approx

from support.tiny import ECCENTRIC, REGULAR, STORIES, WEIGHT, drop_rows, tiny

DM = 9.80665 * 0.75 * 2 / (4 * math.pi**2 * 1.35)
KM = 300 * math.pi**2
VB = KM * DM
VS = VB * (2 / 3) ** (1 - 2.5 * 0.15) / 2
DTM = DM * (1 + 10 * 12 * 1 / 800)
ISOLATION = {"story": "L1", "period": 2.0, "damping": 0.15, "capacity": 1.0, "clearance": 1.0}


@pytest.fixture
def isolated(run):
    def check(sheets=None, isolation=None, **sections):
        sections = {"building": {"plan_x": 20, "plan_y": 20, "risk_category": "IV"}, "cases": ECCENTRIC} | sections
        sheets = sheets or tiny(drifts=(0.001, 0.001, 0.04), dynamic=500.0)
        return run(sheets, irregularities=REGULAR, isolation=ISOLATION | (isolation or {}), **sections)

    return check


def test_a_project_without_the_sections_sees_nothing_of_them(run):
    assert not [
        c.id for c in run().checks if c.id.startswith(("isolat", "pushover", "ductility", "diaphragm-c", "claims"))
    ]


def test_displacements(isolated):
    report = isolated()
    details = report["isolator-displacement"].details
    assert (details["bm"], details["dm"], details["dtm"], report.parameters["ie"]) == approx((1.35, DM, DTM, 1))
    assert report["isolator-displacement"].value == approx(0.04 * 4 * 2 * 1.09**0.5)


@pytest.mark.parametrize(("damping", "bm"), [(0.01, 0.8), (0.05, 1.0), (0.25, 1.6), (0.6, 2.0)])
def test_damping_coefficient(isolated, damping, bm):
    assert isolated(isolation={"damping": damping})["isolator-displacement"].details["bm"] == approx(bm)


def test_bounds_and_a_period_from_stiffness(isolated):
    report = isolated(isolation={"period": None, "lower": {"stiffness": KM / 4}, "upper": {"stiffness": KM}})
    assert (report["isolator-displacement"].details["tm"], report["isolation-shear/X"].details["vb"]) == approx((4, VB))


@pytest.mark.parametrize("key", ["capacity", "clearance"])
@pytest.mark.parametrize(("given", "status"), [(0.334, "fail"), (0.3341, "pass"), (None, "not_checked")])
def test_capacity_and_clearance(isolated, key, given, status):
    assert isolated(isolation={key: given})["isolator-displacement"].status == status


@pytest.mark.parametrize(("share", "status"), [(0.799, "fail"), (0.801, "pass")])
def test_the_models_displacement_against_its_minimum(isolated, share, status):
    sheets = tiny(drifts=(0.001, 0.001, share * DTM / (8 * 1.09**0.5)))
    assert isolated(sheets)["isolator-displacement"].status == status


def test_2012_adds_the_design_level(isolated):
    report = isolated(isolation={"design_period": 1.8}, project={"edition": "2012"})
    dd = DM / 1.5 * 1.8 / 2
    assert (report["isolator-displacement"].details["td"], report["isolator-displacement"].details["dd"]) == approx(
        (1.8, dd)
    )
    assert report["isolation-shear/X"].details["vs"] == approx(300 * (2 * math.pi / 1.8) ** 2 * dd / 2)


@pytest.mark.parametrize(
    ("below", "above", "status"), [(0.901, 1.001, "pass"), (0.899, 1.001, "fail"), (0.901, 0.999, "fail")]
)
def test_shears_against_their_minimums(isolated, below, above, status):
    check = isolated(tiny(dynamic=1.0, shares=(100, above * VS, below * VB / 2)))["isolation-shear/X"]
    assert (check.status, check.details["vb"], check.details["vs"], check.details["ri"]) == (
        status,
        approx(VB),
        approx(VS),
        2,
    )


@pytest.mark.parametrize(
    ("given", "floor"),
    [
        ({"wind_shear": 900}, 900),
        ({"activation_force": 900}, 900 * (2 / 3) ** 0.625),
        ({"period": 20}, 0.044 * 0.8 * WEIGHT),
    ],
)
def test_floors_on_vs(isolated, given, floor):
    assert isolated(isolation=given)["isolation-shear/X"].details["vs"] == approx(floor)


@pytest.mark.parametrize(("design", "status"), [(0.015, "pass"), (0.01501, "fail")])
def test_drift_is_amplified_by_ri_and_leaves_the_isolators_out(isolated, design, status):
    report = isolated(tiny(drifts=(0.001, design / 2, 0.04)))
    check = report["story-drift/X"]
    assert (check.status, check.value, check.limit, check.story) == (status, approx(design), 0.015, "L2")
    assert "L1" not in [row["story"] for row in report["soft-story/X"].rows]


def test_results_of_the_isolators_alone_check_nothing_above_them(isolated):
    sheets = drop_rows(drop_rows(tiny(), "Story Max Over Avg Drifts", "L2"), "Story Max Over Avg Drifts", "L3")
    assert isolated(sheets)["torsion/X"].status == "not_checked"
    assert isolated(isolation={"story": "L3"})["story-drift/X"].status == "not_checked"


def test_histories_have_their_own_drift_limit(isolated):
    sheets = tiny()
    sheets["Story Drifts"].rows += [[s, "TH", "NonModHist", "Max", d, 0.018] for s in STORIES for d in "XY"]
    report = isolated(sheets, {"results_reduced": False}, cases={"drift_x": "TH", "drift_y": "TH"})
    assert (report["story-drift/X"].status, report["story-drift/X"].value, report["story-drift/X"].limit) == (
        "pass",
        0.018,
        0.02,
    )


@pytest.mark.parametrize(
    ("isolation", "site", "permitted"),
    [
        ({"fixed_base_period": 0.66, "restoring_force_met": True}, "SD", ["static", "spectrum", "history"]),
        ({"fixed_base_period": 0.67, "restoring_force_met": True}, "SD", ["spectrum", "history"]),
        ({"damping": 0.31}, "SD", ["history"]),
        ({"period": 5.1}, "SD", ["history"]),
        ({}, "SE", ["history"]),
    ],
)
def test_permitted_procedures(isolated, isolation, site, permitted):
    check = isolated(isolation=isolation, site={"class": site})["isolation-procedure"]
    assert (check.details["permitted"], check.status) == (permitted, "pass" if "spectrum" in permitted else "fail")


@pytest.mark.parametrize(("period", "status"), [(1.79, "fail"), (2.0, "pass"), (2.21, "fail")])
def test_chosen_bearings_must_give_the_period(isolated, period, status):
    bearings = {"count": 10, "shear_modulus_mpa": 0.4, "stiffness": 30 * (2 * math.pi / period) ** 2}
    check = isolated(isolation={"bearings": bearings})["isolator-bearings"]
    assert (check.status, check.value) == (status, approx(period))


def test_chosen_bearings_must_agree_with_the_model(isolated):
    bearings = {"count": 10, "shear_modulus_mpa": 0.4, "stiffness": KM / 10}
    check = isolated(tiny(drifts=(0.001, 0.001, 0.02), dynamic=500.0), {"bearings": bearings})["isolator-bearings"]
    assert (check.status, check.details["flagged"]) == ("warn", ["model"])


def test_shape_factor_and_vertical_stiffness(isolated):
    bearings = {
        "count": 10,
        "shear_modulus_mpa": 0.4,
        "diameter": 0.4,
        "rubber_thickness": 0.2,
        "layer_thickness": 0.005,
    }
    details = isolated(isolation={"bearings": bearings})["isolator-bearings"].details
    assert (details["shape_factor"], details["second_shape_factor"], details["compression_modulus"]) == approx(
        (20, 2, 960)
    )
    assert details["vertical_stiffness"] == approx(960e3 * math.pi * 0.04 / 0.2)
