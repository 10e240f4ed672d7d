VERSION = "0.1.0"

# The document property that marks a workbook as ours, so that it is never read back as an export.
OWN_FILE_PROPERTY = "gempacheck"
