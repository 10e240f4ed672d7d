"""The Excel workbook. Every figure is a live formula with its value stored, so previews show it too."""
