"""Keeps the JVM's signal handlers in place.

The JVM takes segmentation faults on purpose, to test for null and to stop its threads. Python's fault handler, which
pytest switches on and off, would take those for crashes, or leave them with no handler at all.
"""

import ctypes
import faulthandler
import functools
import signal
import sys
import warnings
from collections.abc import Callable
from typing import Any

# More than any system's struct sigaction, which is only stored here.
_ACTION_BYTES = 512

_actions: dict[int, Any] = {}
_was_enabled = False


def keep(is_busy: Callable[[], bool]) -> None:
    """Note the handlers of a JVM that has just started, and make the fault handler's switches put them back."""
    # Windows asks each handler in turn, so none is lost there.
    if sys.platform != "win32":
        for number in (signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL):
            _actions[number] = ctypes.create_string_buffer(_ACTION_BYTES)
            _sigaction()(number, None, _actions[number])
        for name in ("enable", "disable"):
            setattr(faulthandler, name, _mended(getattr(faulthandler, name), is_busy))
        _restore()


def check() -> None:
    """Undo a switch that went past `keep`, as after `from faulthandler import enable`."""
    if faulthandler.is_enabled() != _was_enabled:
        _restore()


def _restore() -> None:
    global _was_enabled
    _was_enabled = faulthandler.is_enabled()
    for number, action in _actions.items():
        _sigaction()(number, action, None)


@functools.cache
def _sigaction() -> Any:
    return ctypes.PyDLL(None).sigaction


def _mended(switch: Callable[..., Any], is_busy: Callable[[], bool]) -> Callable[..., Any]:
    @functools.wraps(switch)
    def call(*arguments: Any, **keywords: Any) -> Any:
        if is_busy():
            warnings.warn(
                f"faulthandler.{switch.__name__}() was skipped, since it could crash the thread that is in Polarlane;"
                " call it before that thread starts, or after it has ended",
                RuntimeWarning,
                stacklevel=2,
            )
            return None
        try:
            return switch(*arguments, **keywords)
        finally:
            _restore()

    return call
