"""How a figure that is not from an export says where it came from."""

from gempacheck.sni.editions import Edition
from gempacheck.text import Text, text

PROJECT = text("source.project")
ASSUMED = text("source.assumed")


def cite(edition: Edition, subject: str) -> Text:
    return text("source.standard", reference=edition.reference(subject))


def set_key(key: str) -> Text:
    return text("design.set_key", key=key)
