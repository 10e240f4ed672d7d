"""`inspect`, `init`, `templates` and `spectrum`."""

import io
import json
import tomllib

import numpy as np
import pytest
from pytest import approx

from support.files import write_csvs
from support.tiny import plus, tiny, without

FLAGS = ("--site-class", "sd", "--ss", "0,8", "--s1", "0.4", "--risk-category", "II", "--system", "ganda")


def written(folder):
    content = (folder / "project.toml").read_text(encoding="utf-8")
    return content, tomllib.loads(content)


def test_inspect(cli, new_folder):
    folder = write_csvs(new_folder(), without(tiny(), "Modal Participating Mass Ratios"))
    found = json.loads(cli("inspect", folder, "--json", "-").out)
    assert found["tables"][0] == {"table": "Story Drifts", "source": "2.csv", "rows": 12, "units": ""}
    assert [(story["story"], story["elevation"]) for story in found["stories"]] == [("L3", 12), ("L2", 8), ("L1", 4)]
    assert [case["case"] for case in found["cases"]] == ["D", "SX", "SY", "EX", "EY"]
    assert "story-drift/X" in found["allowed"]
    assert "Export from ETABS: Modal Participating Mass Ratios" in cli("inspect", folder).out


def test_init_with_flags_leads_straight_to_a_check(cli, new_folder):
    folder = write_csvs(new_folder(), tiny())
    assert cli("init", folder, *FLAGS).code == 0
    content, project = written(folder)
    assert project["cases"] == {
        "spectrum_x": "SX",
        "spectrum_y": "SY",
        "static_x": "EX",
        "static_y": "EY",
        "gravity": {"D": 1.0},
    }
    assert "# a spectrum case whose response is in X" in content
    assert cli(folder).code == 0


def test_evidence_outweighs_names(cli, new_folder):
    rows = [["SPECX", 0, -300, 0], ["EQY Max", 290, 20, 0], ["WIND X", -50, 0, 0], ["KOMB", -300, 0, 9000]]
    folder = write_csvs(new_folder(), plus({}, "Base Reactions", "Load Case/Combo,FX|kN,FY|kN,FZ|kN", rows))
    cli("init", folder)
    assert written(folder)[1]["cases"] == {"spectrum_x": "EQY", "static_y": "SPECX"}


def test_a_name_is_the_last_resort_and_is_marked(cli, new_folder):
    folder = write_csvs(new_folder(), plus({}, "Base Reactions", "Output Case,FX|kN,FY|kN", [["Dinamik 1", 300, 0]]))
    cli("init", folder)
    assert "CHECK THIS: it acts in X, but only its name" in written(folder)[0]


def test_site_values_from_the_model(cli, new_folder):
    row = ["EX", "Yes", 0.9, 0.45, 12, "D", 7, 2.5, 5.5, 1.5]
    sheets = plus(
        tiny(),
        "Load Pattern Definitions - Auto Seismic - ASCE 7-16",
        "Name,X Dir?,Ss,S1,TL,Site Class,R,Omega,Cd,I",
        [row],
    )
    cli("init", folder := write_csvs(new_folder(), sheets))
    content, project = written(folder)
    assert (project["site"], project["building"]) == (
        {"class": "SD", "ss": 0.9, "s1": 0.45, "tl": 12},
        {"risk_category": "IV"},
    )
    assert "D.2, D.3" in content


def test_init_asks_at_a_terminal_and_asks_again_after_a_mistake(cli, new_folder, monkeypatch):
    answers = io.StringIO("SD\nbesar\n0,8\n0.4\n2\nSRPMK\n")
    monkeypatch.setattr(answers, "isatty", lambda: True)
    monkeypatch.setattr("sys.stdin", answers)
    ran = cli("init", folder := write_csvs(new_folder(), tiny()))
    project = written(folder)[1]
    assert (project["site"]["ss"], project["building"]) == (0.8, {"risk_category": "II", "system": "C.5"})
    assert "besar" in ran.err


def test_init_never_overwrites_unless_told(cli, submission):
    folder = submission()
    before = written(folder)
    assert (cli("init", folder).code, written(folder)) == (2, before)
    assert (cli("init", folder, "--overwrite").code, "site" in written(folder)[1], written(folder) != before) == (
        0,
        True,
        True,
    )
    assert cli(folder).code == 3


def test_templates_are_copied_out_and_never_over_a_users_own(cli, tmp_path):
    cli("templates")
    (style := tmp_path / "templates/style.toml").write_text("# mine")
    assert "left as it is" in cli("templates").out
    assert (style.read_text(), b"\r\npause" in (tmp_path / "templates/drop-exports-here.bat").read_bytes()) == (
        "# mine",
        True,
    )


@pytest.mark.parametrize(("edition", "at_10"), [("2019", 0.5 * 6 / 100), ("2012", 0.05)])
def test_spectrum(cli, tmp_path, edition, at_10):
    assert cli("spectrum", "--sds", 0.8, "--sd1", 0.5, "--s1", 0.4, "--tl", 6, "--edition", edition).code == 0
    points = dict(np.loadtxt(tmp_path / "site-spectrum-gempacheck.txt"))
    assert [points[period] for period in (0, 0.1, 0.125, 0.625, 2, 10)] == approx([0.32, 0.704, 0.8, 0.8, 0.25, at_10])
    assert (tmp_path / "site-spectrum-gempacheck.png").read_bytes().startswith(b"\x89PNG")


def test_spectrum_from_a_project_with_decimal_commas(cli, submission, tmp_path):
    assert cli("spectrum").code == 2
    cli("spectrum", "--project", submission() / "project.toml", "--decimal-comma")
    assert (tmp_path / "Tiny-spectrum-gempacheck.txt").read_bytes().startswith(b"0,0000\t0,320000\r\n")
