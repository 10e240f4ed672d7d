"""The ways in which a run, or one check, stops short."""

from gempacheck.text import Text


class Stop(Exception):
    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class InputError(Stop):
    """Bad input or usage. The message names the file, the place and the remedy; the command exits with 2."""


class UnknownUnits(InputError):
    """A figure is needed from a table that does not state its units."""


class Missing(Stop):
    """A check lacks data. It ends as `not_checked`, and the other checks go on."""


class Absent(Missing):
    """The data was not exported at all. Unlike data with holes in it, something stated may stand in for it."""


class UnknownStory(Missing):
    """A table has a story that the others lack, so no check by story can be complete."""


class NotApplicable(Stop):
    """A clause does not apply to this building."""
