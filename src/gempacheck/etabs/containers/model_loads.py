"""Loads, cases, functions and combinations of model text, as rows of their ETABS tables."""

from collections.abc import Iterator

from gempacheck.etabs.containers.statements import Statement, Statements

Record = tuple[int, dict[str, object]]
_ETABS_9_TYPES = {"QUAKE": "Seismic", "ADD": "Linear Add", "ENVE": "Envelope"}
_SITE_FIELDS = {"Ss": "SS", "S1": "S1", "TL": "TL", "Site Class": "SITECLASS"}


def _type(statement: Statement) -> str:
    written = statement.get("TYPE")
    return _ETABS_9_TYPES.get(written, written.title() if written.isupper() and written != "SRSS" else written)


def _is_pattern(case: Statement) -> bool:
    """In ETABS 9 a load case is its own pattern."""
    return "SELFWEIGHT" in case.fields


def _patterns(model: Statements) -> Iterator[Record]:
    for pattern in [*model.each("LOADPATTERN"), *filter(_is_pattern, model.each("LOADCASE"))]:
        self_weight = pattern.get("SELFWEIGHT", default="0")
        yield pattern.line, {"Name": pattern.name, "Type": _type(pattern), "Self Weight Multiplier": self_weight}


def _cases(model: Statements) -> Iterator[Record]:
    for case in model.merged("LOADCASE").values():
        yield case.line, {"Name": case.name, "Type": "Linear Static" if _is_pattern(case) else case.get("TYPE")}
    for case in model.merged("RSCASE").values():
        yield case.line, {"Name": case.name, "Type": "Response Spectrum"}


def _static_cases(model: Statements) -> Iterator[Record]:
    cases = model.merged("LOADCASE")
    for load in model.each("LOADCASE"):
        if _is_pattern(load):
            yield load.line, {"Name": load.name, "Load Name": load.name, "Load SF": "1"}
        elif "LOADPAT" in load.fields and cases[load.names].get("TYPE").lower() == "linear static":
            yield load.line, {"Name": load.name, "Load Name": load.get("LOADPAT"), "Load SF": load.get("SF")}


def _spectrum_row(case: Statement, load: str, function: str, scale: str, angle: str) -> dict[str, object]:
    return {
        "Name": case.name,
        "Load Name": load,
        "Function": function,
        "Trans Accel SF": scale,
        "Angle": angle or "0",
        "Modal Case": case.get("MODALCASE"),
        "Modal Combo Method": case.get("MODECOMBO", "MODALCOMBO", "MODALCOMB"),
        "Directional Combo Type": case.get("DIRCOMBO", "DIRCOMB"),
        "Eccentricity Ratio": case.get("ECCENRATIOTYPICAL", "ECCENRATIO", "ECC", default="0"),
        "Constant Damping": case.get("CONSTDAMP", "DAMP"),
    }


def _spectrum_cases(model: Statements) -> Iterator[Record]:
    cases = model.merged("LOADCASE")
    for load in model.each("LOADCASE"):
        case = cases[load.names]
        if "ACCEL" in load.fields and case.get("TYPE").lower() == "response spectrum":
            yield load.line, _spectrum_row(case, load.get("ACCEL"), load.get("FUNC"), load.get("SF"), load.get("ANGLE"))
    for case in model.merged("RSCASE").values():
        for axis in "123":
            if function := case.get(f"FUNC{axis}"):
                yield case.line, _spectrum_row(case, f"U{axis}", function, case.get(f"SF{axis}"), case.get("ANG"))


def _site(statement: Statement) -> dict[str, object]:
    return {name: statement.get(key) for name, key in _SITE_FIELDS.items()}


def _functions(model: Statements) -> Iterator[Record]:
    spectra = {names: f for names, f in model.merged("FUNCTION").items() if f.get("FUNCTYPE").upper() == "SPECTRUM"}
    for function in spectra.values():
        if "TIMEVAL" not in function.fields:
            yield function.line, {"Name": function.name, "Period": "", **_site(function)}
    for points in model.each("FUNCTION"):
        figures = points.get("TIMEVAL").split() if points.names in spectra else []
        for period, value in zip(figures[::2], figures[1::2], strict=False):
            yield points.line, {"Name": points.name, "Period": period, "Value": value}


def _auto_seismic(model: Statements) -> Iterator[Record]:
    for load in model.merged("SEISMIC").values():
        loaded = load.get("DIR").upper().split()
        row: dict[str, object] = {"Name": load.name, "Is Auto Load": "No"}
        for axis in "XY":
            for name, mark in (("", ""), (" Plus Ecc", "+ECC"), (" Minus Ecc", "-ECC")):
                row[f"{axis} Dir{name}?"] = "Yes" if axis + mark in loaded else "No"
        fields = {"Ecc Ratio": "ECC", "Top Story": "TOPSTORY", "Bottom Story": "BOTTOMSTORY"}
        fields |= {"C": "SHEARCOEFF", "K": "HEIGHTEXPONENT"}
        # Other codes use the same letters for other things.
        if load.names[1].upper().startswith(("ASCE", "IBC", "SNI")):
            fields |= _SITE_FIELDS | {"R": "R", "Omega": "OMEGA", "Cd": "CD", "I": "I"}
        yield load.line, row | {name: load.get(key) for name, key in fields.items()}


def _combinations(model: Statements) -> Iterator[Record]:
    combinations = model.merged("COMBO")
    for term in model.each("COMBO"):
        if load := term.get("LOADCASE", "LOADCOMBO", "LOAD", "COMBO", "SPEC", "HIST"):
            kind = _type(combinations[term.names])
            yield term.line, {"Name": term.name, "Type": kind, "Load Name": load, "SF": term.get("SF")}


def _mass_rows(line: int, source: dict[str, object], loads: list[tuple[str, ...]]) -> Iterator[Record]:
    for load, factor in loads or [("", "")]:
        yield line, source | {"Load Pattern": load, "Multiplier": factor}


def _mass_sources(model: Statements) -> Iterator[Record]:
    headings = ("Name", "Is Default", "Include Lateral Mass?", "Source Self Mass?", "Source Load Patterns?")
    for source in model.each("MASSSOURCE"):
        flags = (source.get(key) for key in ("ISDEFAULT", "INCLUDELATERALMASS", "INCLUDEELEMENTS", "INCLUDELOADS"))
        loads = [load.names[1:] for load in model.each("MASSSOURCELOAD") if load.name == source.name]
        yield from _mass_rows(source.line, dict(zip(headings, (source.name, *flags), strict=True)), loads)
    for options in model.merged("MASSOPTIONS").values():
        origin = options.get("SOURCE").upper()
        flags = ("No" if origin == other else "Yes" for other in ("LOADS", "MASS"))
        loads = [(load.get("LOAD"), load.get("FACTOR")) for load in model.each("MASSOPTIONS") if load.get("LOAD")]
        yield from _mass_rows(options.line, dict(zip(headings, ("MsSrc1", "Yes", "Yes", *flags), strict=True)), loads)


def _p_delta(model: Statements) -> Iterator[Record]:
    for option in model.merged("PDELTA").values():
        method = {"NONE": "Not used", "ITERATIVE": "Iterative Based on Loads"}.get(
            option.get("METHOD").upper(), "Non-iterative Based on Mass"
        )
        for load in [load for load in model.each("PDELTA") if load.get("LOAD")] or [option]:
            row: dict[str, object] = {"Load Pattern": load.get("LOAD"), "Scale Factor": load.get("FACTOR")}
            yield load.line, {"Automation Method": method} | row


TABLES = {
    "Load Pattern Definitions": _patterns,
    "Load Case Definitions - Summary": _cases,
    "Load Case Definitions - Linear Static": _static_cases,
    "Load Case Definitions - Response Spectrum": _spectrum_cases,
    "Functions - Response Spectrum": _functions,
    "Load Pattern Definitions - Auto Seismic": _auto_seismic,
    "Load Combination Definitions": _combinations,
    "Mass Source Definition": _mass_sources,
    "P-Delta Option Definition": _p_delta,
}
