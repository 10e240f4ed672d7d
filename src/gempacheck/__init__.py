"""Check ETABS exports against SNI 1726. The names in `__all__` are the public interface; all else may change."""

from typing import TYPE_CHECKING

from gempacheck.errors import InputError
from gempacheck.version import VERSION

if TYPE_CHECKING:
    from gempacheck.api import CheckResult, Report, check, read

__all__ = ["CheckResult", "InputError", "Report", "check", "read"]
__version__ = VERSION


def __getattr__(name: str) -> object:
    # pandas is imported on first use, so that the commands start without it.
    if name in __all__:
        from gempacheck import api

        return getattr(api, name)
    raise AttributeError(name)
