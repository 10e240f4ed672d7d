"""The least of a binary workbook that a reader needs. No library here writes one."""

import struct
import zipfile

_SHEET, _END_SHEETS, _END_BOOK = 156, 144, 132
_SIZE, _BEGIN_DATA, _ROW, _NUMBER, _STRING, _END_DATA = 148, 145, 0, 5, 6, 146


def _seven_bits_a_byte(number):
    return bytes([number]) if number < 128 else bytes([number % 128 + 128]) + _seven_bits_a_byte(number // 128)


def _record(kind, data=b""):
    return _seven_bits_a_byte(kind) + _seven_bits_a_byte(len(data)) + data


def _string(words):
    return struct.pack("<I", len(words)) + words.encode("utf-16-le")


def write_xlsb(path, rows):
    records = [_record(_SIZE, struct.pack("<4I", 0, len(rows) - 1, 0, max(map(len, rows)))), _record(_BEGIN_DATA)]
    for index, row in enumerate(rows):
        records.append(_record(_ROW, struct.pack("<I13x", index)))
        for column, cell in enumerate(row):
            kind, value = (_STRING, _string(cell)) if isinstance(cell, str) else (_NUMBER, struct.pack("<d", cell))
            records.append(_record(kind, struct.pack("<I4x", column) + value))
    sheet = _record(_SHEET, struct.pack("<2I", 0, 1) + _string("rId1") + _string("Sheet1"))
    relation = '<Relationships><Relationship Id="rId1" Target="{}" Type="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("_rels/.rels", relation.format("xl/workbook.bin", f"{kinds}/officeDocument"))
        archive.writestr("xl/workbook.bin", sheet + _record(_END_SHEETS) + _record(_END_BOOK))
        archive.writestr("xl/_rels/workbook.bin.rels", relation.format("worksheets/sheet1.bin", f"{kinds}/worksheet"))
        archive.writestr("xl/worksheets/sheet1.bin", b"".join([*records, _record(_END_DATA)]))
    return path
