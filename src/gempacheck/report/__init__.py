"""Shows `Results` as a workbook, a page, JSON or terminal text. It knows no engineering and no particular rule."""
