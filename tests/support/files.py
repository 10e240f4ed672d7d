"""Tables written in each format, and project files."""

import csv
import io
import json
import subprocess
from xml.sax.saxutils import escape

import xlsxwriter

from support.paths import program


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def write_csvs(folder, sheets):
    folder.mkdir(parents=True, exist_ok=True)
    for number, sheet in enumerate(sheets.values()):
        (folder / f"{number}.csv").write_bytes(csv_text(sheet.grid()).encode())
    return folder


def write_grids(path, grids):
    """A workbook with these rows on the sheets of these names."""
    with xlsxwriter.Workbook(path, {"strings_to_formulas": False}) as book:
        for name, rows in grids.items():
            page = book.add_worksheet(name)
            for index, row in enumerate(rows):
                page.write_row(index, 0, row)
    return path


def write_book(path, sheets):
    return write_grids(path, {f"Sheet{number}": sheet.grid() for number, sheet in enumerate(sheets.values())})


def _records(sheet):
    return [{key: cell for key, cell in zip(sheet.header, row, strict=True) if cell != ""} for row in sheet.rows]


def table_text(sheets):
    """ETABS's text export, with every row continued once."""
    lines = []
    for sheet in sheets.values():
        lines.append(f'TABLE:  "{sheet.title.upper()}"')
        for record in _records(sheet):
            first, *rest = [
                f'{k.replace(" ", "")}="{v}"' if " " in str(v) else f"{k.replace(' ', '')}={v}"
                for k, v in record.items()
            ]
            lines += [f"   {first} _", "        " + "   ".join(rest)]
        lines.append("")
    return "\r\n".join([*lines, "END TABLE DATA"])


def table_xml(sheets):
    def element(name, content):
        name = name.replace(" ", "_x0020_")
        return f"<{name}>{content}</{name}>"

    rows = [
        element(sheet.title, "".join(element(key, escape(str(cell))) for key, cell in record.items()))
        for sheet in sheets.values()
        for record in _records(sheet)
    ]
    return '<?xml version="1.0" standalone="yes"?>\n' + element("NewDataSet", "\n".join(rows))


def merged(project, /, **sections):
    """A project with keys changed; None takes a key or a section out."""
    result = {name: dict(keys) for name, keys in project.items()}
    for name, keys in sections.items():
        result[name] = {} if keys is None else result.get(name, {}) | keys
    return {name: {k: v for k, v in keys.items() if v is not None} for name, keys in result.items() if keys}


def write_project(folder, project):
    def shown(value):
        if isinstance(value, dict):
            return "{ " + ", ".join(f"{json.dumps(key)} = {shown(own)}" for key, own in value.items()) + " }"
        return json.dumps(value)

    parts = [f"[{name}]\n" + "".join(f"{k} = {shown(v)}\n" for k, v in keys.items()) for name, keys in project.items()]
    (folder / "project.toml").write_text("\n".join(parts), encoding="utf-8")
    return folder


def save_with_libreoffice(paths, kind, folder):
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", kind, "--outdir", folder]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=300)
    return [folder / f"{path.stem}.{kind}" for path in paths]
