"""Figures from five published Indonesian designs, with the slips that they contain. Sources: docs/validation.md."""

from itertools import accumulate

import pytest
from pytest import approx

from support.tiny import plus

NONE = {}


def stack(names, heights, weights=None):
    sheets = plus({}, "Story Definitions", "Name,Height|m", zip(names, heights, strict=True))
    masses = [(name, weight / 9.80665) for name, weight in zip(names, weights or (), strict=False)]
    return plus(sheets, "Mass Summary by Story", "Story,UX|ton", masses) if weights else sheets


def with_displacements(sheets, names, cases):
    rows = [
        [name, "D1", case, *([moved, 0] if case[-1] == "X" else [0, moved])]
        for case, profile in cases.items()
        for name, moved in zip(names, profile, strict=True)
    ]
    return plus(sheets, "Diaphragm Center Of Mass Displacements", "Story,Diaphragm,Output Case,UX|mm,UY|mm", rows)


class TestSeruyanHospital:
    """Fitrianto and Weimintoro, Universitas Pancasakti Tegal."""

    @pytest.fixture
    def seruyan(self, run):
        names = ["ATAP", *(f"LT.{number}" for number in range(8, 0, -1))]
        weights = (16974.36, 11640.51, 18730.62, 42672.94, 39909.92, 41181.03, 50684.14, 47162.61, 41416.07)

        def check(shears=(3404.49, 3406.44), unit="ton", **sections):
            rows = [["SX", shears[0], 0], ["SY", 0, shears[1]]]
            sheets = plus(
                stack(names, [*[4.25] * 6, 4.59, 4.59, 4.25], weights),
                "Base Reactions",
                "Output Case,FX|kN,FY|kN",
                rows,
            )
            sheets["Mass Summary by Story"].units[1] = unit
            project = {
                "site": {"class": "SE", "ss": 0.032, "s1": 0.0389},
                "building": {"risk_category": "IV", "system": "D.3", "period_x": 1.217},
                "cases": {"spectrum_x": "SX", "spectrum_y": "SY"},
            }
            return run(sheets, project, **sections)

        return check

    def test_parameters(self, seruyan):
        found = seruyan().parameters
        assert (found["sds"], found["sd1"], found["X"]["cs"]) == approx((0.0512, 0.1089, 0.01097), rel=2e-4)
        assert (found["design_category"], found["X"]["ta"]) == ("C", approx(0.761, abs=5e-4))
        assert found["X"]["static_shear"] == approx(3405.23, abs=0.01)

    def test_floor_forces(self, seruyan):
        published = [490.29, 287.36, 387.15, 719.00, 528.63, 407.08, 344.86, 181.82, 59.04]
        assert [row["story_force"] for row in seruyan()["static-shear/X"].rows] == approx(published, abs=0.02)

    def test_scale_factors(self, seruyan):
        report = seruyan((2276.77, 2548.80))
        assert [report[f"base-shear/{d}"].details["scale_factor"] for d in "XY"] == approx([1.496, 1.336], abs=5e-4)

    def test_combinations(self, seruyan):
        rows = seruyan(building={"rho": 1.3})["load-combinations"].rows
        seismic = [row for row in rows if row["method"] == "Strength" and row["x_factor"]]
        assert len(seismic) == 16
        assert {round(row["dead_factor"], 2) for row in seismic} == {1.21, 0.89}
        assert {round(row["x_factor"], 2) for row in seismic} == {1.3, -1.3, 0.39, -0.39}

    def test_slip_x_is_still_short(self, seruyan):
        assert [seruyan()[f"base-shear/{d}"].status for d in "XY"] == ["warn", "pass"]

    def test_slips_in_cu_the_spectrum_and_the_category(self, seruyan):
        claims = {"X.cu": 1.6, "sds": 0.1089, "sd1": 0.0512, "design_category": "D"}
        report = seruyan(claims=claims)
        assert (report["claims"].details["differs"], report.parameters["X"]["cu"]) == (
            list(claims),
            approx(1.682, abs=5e-4),
        )

    def test_slip_weights_in_the_wrong_unit(self, seruyan):
        assert seruyan(unit="kg")["base-shear/X"].status == "not_checked"


class TestKalimantanOffice:
    """Setiawan, Jurnal Konstruksia 15(2), 2024."""

    @pytest.fixture
    def kalimantan(self, run):
        names = ["ROOF", *(f"Lt-{number:02}" for number in range(11, 0, -1)), "SB"]
        heights = (2.5, 4.25, 4.25, 4.25, 5.5, 4.25, 4.25, 5.5, 4.25, 4.375, 4.375, 6, 5.5)
        tonnes = (
            270.727,
            3309.714,
            2984.652,
            2997.184,
            3235.982,
            3447.693,
            4456.828,
            4663.770,
            6311.564,
            5969.579,
            6522.040,
            9015.805,
            5182.379,
        )
        moved = {
            "RSX": (48.409, 47.166, 44.914, 42.264, 39.266, 34.6, 30.464, 26.625, 19.554, 15.606, 11.319, 7.415, 2.333),
            "RSY": (
                48.405,
                46.799,
                43.379,
                39.729,
                35.775,
                30.472,
                27.196,
                23.098,
                17.326,
                13.475,
                9.589,
                6.078,
                1.938,
            ),
        }
        x = (
            396.95,
            3275,
            5372.23,
            6944.29,
            8183.91,
            9041.54,
            9921.08,
            10861.19,
            12018.74,
            13351.27,
            14766.91,
            16090.94,
            16692.95,
        )
        y = (
            420.98,
            3532.3,
            5898.78,
            7697.91,
            9084.41,
            10093.21,
            11248.59,
            12478.53,
            14053.86,
            15680.16,
            17336.81,
            18809.88,
            19474.15,
        )
        forces = [
            row
            for name, load, vx, vy in zip(names, accumulate(tonnes), x, y, strict=True)
            for row in ([name, "GRAV", 10 * load, 0, 0], [name, "RSX", 0, vx, 0], [name, "RSY", 0, 0, vy])
        ]
        sheets = with_displacements(stack(names, heights, [9.80665 * mass for mass in tonnes]), names, moved)
        sheets = plus(sheets, "Story Forces", "Story,Output Case,P|kN,VX|kN,VY|kN", forces)
        project = {
            "site": {"class": "SC", "ss": 0.119, "s1": 0.085},
            "building": {"risk_category": "IV", "system": "C.6", "period_x": 1.988, "period_y": 1.988},
            "cases": {"spectrum_x": "RSX", "spectrum_y": "RSY", "gravity": "GRAV"},
        }
        return lambda more=NONE, **sections: run(sheets | more, project, **sections)

    def test_exponent_and_first_scale_factor(self, kalimantan):
        report = kalimantan()
        assert report.parameters["X"]["k"] == approx(1.744)
        assert report["base-shear/X"].details["new_scale_factor"] == approx(2943, rel=5e-4)

    def test_slip_srss_with_close_modes(self, kalimantan):
        # The periods are published; the mass ratios are made up so that all three modes are needed.
        modes = plus(
            {},
            "Modal Participating Mass Ratios",
            "Mode,Period|s,UX,UY",
            [[1, 1.988, 0.8, 0], [2, 1.760, 0, 0.8], [3, 1.614, 0.1, 0.1]],
        )
        check = kalimantan(modes, cases={"modal_combination": "SRSS"})["modal-combination"]
        assert (check.status, [row["period_gap"] for row in check.rows]) == ("fail", approx([0.115, 0.083], abs=5e-4))

    def test_slips_in_cs_theta_and_drift(self, kalimantan):
        claims = {"X.cs": 0.01, "p-delta/X": 0.0638, "p-delta/Y": 0.0422, "story-drift/Y": 15.909 / 5500}
        report = kalimantan(claims=claims)
        assert report["claims"].details["differs"] == list(claims)
        assert (report.parameters["X"]["cs"], report.parameters["X"]["static_shear"]) == approx(
            (0.01283, 7342), rel=3e-4
        )
        assert [report[f"p-delta/{d}"].value for d in "XY"] == approx([0.0300, 0.0213], abs=5e-5)
        assert (report["story-drift/Y"].story, report["story-drift/Y"].value * 5500) == ("Lt-05", approx(17.316))

    def test_slip_irregularities_not_noticed(self, kalimantan):
        report = kalimantan()
        soft, heavy = report["soft-story/X"], report["mass-irregularity"]
        assert (soft.story, soft.details["type"], soft.value) == ("Lt-05", "1b", approx(0.59, abs=0.005))
        assert (heavy.story, heavy.value) == ("Lt-01", approx(1.74, abs=0.005))


class TestSurabayaHospital:
    """Larasati, Astawa and Kartini, UPN Veteran Jawa Timur."""

    @pytest.fixture
    def surabaya(self, run):
        names = [f"Story{number}" for number in range(12, 0, -1)]
        moved = {"EX": (65.19, 58.84, 52.217, 45.479, 38.711, 32.011, 25.512, 19.364, 13.719, 8.739, 4.615, 1.559)}
        project = {
            "site": {"class": "SE", "ss": 0.68, "s1": 0.3},
            "building": {"risk_category": "IV", "system": "D.3"},
            "cases": {"static_x": "EX"},
        }

        def check(more=NONE, weights=None, **sections):
            return run(with_displacements(stack(names, [4] * 12, weights), names, moved) | more, project, **sections)

        return check

    @pytest.mark.parametrize(("system", "allowed"), [("C.5", 30.77), ("D.3", 40)])
    def test_drift(self, surabaya, system, allowed):
        check = surabaya(building={"system": system})["story-drift/X"]
        assert (check.value * 4000, check.limit * 4000) == approx((24.82, allowed), abs=0.005)

    def test_slip_in_the_height(self, surabaya):
        report = surabaya(claims={"height": 44})
        assert (report["claims"].details["differs"], report.parameters["height"]) == (["height"], 48)

    def test_the_lower_bound_of_fpx(self, surabaya):
        # The floor weights are not published, so they are worked back from the bound. The period is its cap.
        weights = [force / (0.2 * 0.6401 * 1.5) for force in (2551.21, *[2664.26] * 11)]
        rows = surabaya(weights=weights, building={"period_x": 9})["diaphragm-force/X"].rows
        assert [row["fpx_min"] for row in (rows[0], rows[-1])] == approx([2551.21, 2664.26], rel=1e-4)
        assert (rows[-1]["governs"], rows[-1]["fpx_max"]) == ("min", approx(2 * 2664.26, rel=1e-4))

    @pytest.mark.parametrize(
        ("moment", "depth", "steel"), [(2275.61, 16, 376.26), (6652.17, 16, 1099.90), (4425.65, 12, 975.67)]
    )
    def test_chords(self, surabaya, moment, depth, steel):
        diaphragm = {"fy_mpa": 420, "chords": [{"name": "A", "moment": moment, "depth": depth}]}
        assert surabaya(diaphragm=diaphragm)["diaphragm-chord"].value == approx(steel, abs=0.01)

    @pytest.mark.parametrize(("force", "slab", "steel"), [(4519.6, 180.78, 6217.5), (4234.1, 169.3, 5827)])
    def test_collectors_and_the_slip_of_overstrength(self, surabaya, force, slab, steel):
        collector = {"name": "A", "force": force, "wall_length": 12, "slab_shear": slab}
        found = [
            surabaya(diaphragm={"fy_mpa": 420, "collectors": [collector | own]})["diaphragm-collector"].value
            for own in ({"includes_overstrength": True}, {})
        ]
        assert found == approx([steel, 2.5 * steel], rel=1e-4)

    @pytest.mark.parametrize(
        ("steps", "drift", "ductility"),
        [
            (((22.32, 6777.1722, 8658), (25.287, 7643.3538, 8652)), 0.00057, 1.13),
            (((17.565, 9077.4943, 8656), (19.654, 10141.4371, 8652)), 0.00045, 1.12),
        ],
    )
    def test_pushover_and_the_slip_of_stopping_early(self, surabaya, steps, drift, ductility):
        rows = [[number, *step, 8660] for number, step in enumerate([(0, 0, 8660), *steps])]
        curve = plus(
            {}, "Base Shear vs Monitored Displacement", "Step,Monitored Displ|mm,Base Force|kN,A-B,Total", rows
        )
        report = surabaya(
            curve, building={"height": 44}, pushover={"curve_x": "2.csv", "target_x": steps[-1][0] / 1000}
        )
        check = report["pushover-level/X"]
        assert (check.value, check.details["level"], check.status) == (approx(drift, abs=5e-6), "IO", "warn")
        assert report["ductility/X"].details["from_first_hinge"] == approx(ductility, abs=0.005)


class TestLombokHospital:
    """Suharto, Mahmud and Suparjo, Universitas Mataram, 2023."""

    @pytest.fixture
    def lombok(self, run):
        rows = [[1, 2.112, 0.031, 0.1079], [2, 1.829, 0.0085, 0.8626], [3, 1.55, 0.9105, 0.0008]]
        modes = plus({}, "Modal Participating Mass Ratios", "Mode,Period|s,UX,UY", rows)
        project = {
            "site": {"class": "SD", "sds": 0.71, "sd1": 0.506, "s1": 0.4},
            "building": {"risk_category": "IV", "system": "C.5", "height": 34, "weight": 183668.877},
        }

        def check(more=NONE, bearings=NONE, **sections):
            own = {"count": 37, "shear_modulus_mpa": 0.62, "rubber_thickness": 0.16} | bearings
            isolation = {"period": 3.0, "design_period": 2.5, "damping": 0.15, "bearings": own}
            return run(modes | more, project | {"isolation": isolation}, **sections)

        return check

    def test_displacements(self, lombok):
        details = lombok()["isolator-displacement"].details
        assert (details["bm"], details["dd"], details["dm"]) == approx((1.35, 0.233, 0.419), abs=5e-4)

    def test_bearing_size(self, lombok):
        details = lombok()["isolator-bearings"].details
        found = [details[f"required_{key}"] for key in ("rubber", "stiffness", "area", "diameter")]
        assert found == approx([0.155, 118300, 30.5, 1.025], rel=2e-3)

    def test_slip_mode_1_as_the_x_period(self, lombok):
        report = lombok(isolation=None, claims={"period/X": 2.112})
        assert (report["period/X"].value, report["claims"].status) == (1.55, "warn")

    def test_slip_the_bearings_give_another_period(self, lombok):
        check = lombok(bearings={"count": 107, "stiffness": 341651 / 107})["isolator-bearings"]
        assert (check.status, check.value, check.limit) == ("fail", approx(1.47, abs=0.005), 2.5)

    @pytest.mark.parametrize(("count", "status"), [(35, "pass"), (37, "pass"), (107, "fail")])
    def test_slip_the_bearing_count(self, lombok, count, status):
        check = lombok(bearings={"count": count, "diameter": 1.025})["isolator-bearings"]
        assert (check.rows[0]["item"], check.rows[0]["status"]) == ("Period of the chosen bearings", status)
        # The model's stiffness is not published, so a right period alone cannot pass the rule.
        assert check.status == ("fail" if status == "fail" else "not_checked")

    def test_slip_fixed_base_drift_factors(self, lombok):
        # The drifts are made up: the slip is in the factors.
        rows = [["2", "SX", "X", 0.002, 5], ["1", "SX", "X", 0.1, 1]]
        drifts = plus({}, "Story Drifts", "Story,Output Case,Direction,Drift,Z|m", rows)
        check = lombok(drifts, isolation={"story": "1"}, cases={"spectrum_x": "SX"})["story-drift/X"]
        assert (check.value, check.limit) == approx((0.002 * 2, 0.015))


class TestSamarindaHospital:
    """A thesis on Rumah Sakit Haji Darjad, to the 2012 edition."""

    @pytest.fixture
    def samarinda(self, run):
        project = {
            "project": {"edition": "2012"},
            "site": {"class": "SD", "ss": 0.125, "s1": 0.088},
            "building": {"risk_category": "II", "system": "C.5", "weight": 56488.55, "period_x": 2.2},
        }
        return lambda **sections: run(stack([f"L{n}" for n in range(11, 0, -1)], [43.8 / 11] * 11), project, **sections)

    def test_site(self, samarinda):
        found = samarinda().parameters
        published = {"fa": 1.6, "fv": 2.4, "sds": 0.1333, "sd1": 0.1408, "t0": 0.211, "ts": 1.056}
        assert {key: found[key] for key in published} == approx(published, abs=3e-4)

    def test_slip_in_ta(self, samarinda):
        report = samarinda(claims={"X.ta": 0.793})
        assert (report.parameters["X"]["ta"], report.parameters["X"]["cu"]) == approx((1.399, 1.618), abs=5e-4)
        assert (report["claims"].status, samarinda(building={"ta": "0.1N"}).parameters["X"]["ta"]) == (
            "warn",
            approx(1.1),
        )

    def test_slip_cs_under_its_floor(self, samarinda):
        report = samarinda(claims={"X.cs": 0.0087, "X.static_shear": 489.76})
        assert report["claims"].details["differs"] == ["X.cs", "X.static_shear"]
        assert report.parameters["X"]["static_shear"] == approx(564.9, abs=0.02)

    @pytest.mark.parametrize(("zone", "zeta"), list(enumerate((0.20, 0.19, 0.18, 0.17, 0.16, 0.15), 1)))
    def test_the_2002_limit(self, samarinda, zone, zeta):
        assert samarinda(site={"zone_2002": zone})["period/X"].details["limit_2002"] == approx(11 * zeta)
