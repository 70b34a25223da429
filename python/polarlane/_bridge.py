"""The JVM inside this process: its start, its objects, its exceptions, a fork and the exit."""

import atexit
import contextlib
import functools
import gc
import os
import re
import tempfile
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from typing import Any, ParamSpec, TypeVar

from . import _java, _signals

_P = ParamSpec("_P")
_T = TypeVar("_T")

_EMBEDDED = (
    # Python keeps Ctrl-C and the other signals.
    "-Xrs",
    # The arrays are NumPy's, so the heap starts small. It grows on demand.
    "-XX:InitialRAMPercentage=0.2",
    # The start's garbage fits in this, so no collection delays it.
    "-XX:NewSize=48m",
    # The counters that jps reads would cost a file in /tmp at every start.
    "-XX:-UsePerfData",
    # Standard error is held back during the start, so a fatal message would be lost there.
    "-XX:-DisplayVMOutputToStderr",
)
_FORKED = (
    "this process was forked after Polarlane had started Java, which does not survive a fork; use"
    " multiprocessing.get_context('spawn'), or threads=, or fork before the first call"
)
_EXIT_SECONDS = 5
_JAVA_ONLY = re.compile(r"give --ebn0, or call DecoderOptions\.withEbN0 in the library")
_OPTION = re.compile(r"(?<![\w'/-])--([a-z][a-z0-9-]*)")

_starting = threading.Lock()
_begun = False
_running = False
_forked = False
_exiting = False
# An entry for each call that is under way. A list's append and pop need no lock.
_calls: list[None] = []
_handles: "weakref.WeakSet[Handle]" = weakref.WeakSet()
_parents_objects: list[object] = []
_thread = threading.local()


def java(name: str) -> Any:
    """A class by its full name. The first call starts the JVM."""
    if not _running:
        _start()
    return _class(name)


@functools.cache
def _class(name: str) -> Any:
    import jpype

    return jpype.JClass(name)


def _start() -> None:
    global _begun, _running
    if _forked:
        raise RuntimeError(_FORKED)
    with _starting:
        if _running:
            return
        import jpype

        if jpype.isJVMStarted():
            raise RuntimeError(
                "another library has started this process's Java, without Polarlane's options; call polarlane.info()"
                " before it does, or use a process of its own"
            )
        home = _java.find()
        options = _java.options(*_EMBEDDED)
        with _java.own_locale():
            _java.try_out(home, options)
            _begun = True
            with _filtered_stderr(), _separate_collectors():
                jpype.startJVM(*options, jvmpath=str(_java.library(home)), classpath=[str(_java.JAR)], interrupt=False)
        _signals.keep(lambda: bool(_calls))
        # The JVM's end would wait for this thread, which may be gone by then. Its next call attaches it as a daemon.
        _class("java.lang.Thread").detach()
        atexit.register(_end_calls)
        _running = True


@contextlib.contextmanager
def _separate_collectors() -> Iterator[None]:
    """JPype would have Python's collector call Java's, whose pauses slow the start and any later call.

    Java holds none of our arrays, and after a fork that call would wait forever.
    """
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.callbacks[:] = [each for each in gc.callbacks if getattr(each, "__module__", None) != "_jpype"]
        if enabled:
            gc.enable()


@contextlib.contextmanager
def _filtered_stderr() -> Iterator[None]:
    with contextlib.ExitStack() as undo:
        # Without a temporary folder or a standard error, the notice is left alone.
        with contextlib.suppress(OSError):
            real = os.dup(2)
            undo.callback(os.close, real)
            held = undo.enter_context(tempfile.TemporaryFile())
            undo.callback(_java.pass_on, held)
            undo.callback(held.seek, 0)
            undo.callback(os.dup2, real, 2)
            os.dup2(held.fileno(), 2)
        yield


def _end_calls() -> None:
    """Get daemon threads out of Java before the interpreter ends, since one that returned later would abort it."""
    global _exiting
    _exiting = True
    _signals.check()
    deadline = time.monotonic() + _EXIT_SECONDS
    while _calls and time.monotonic() < deadline:
        time.sleep(0.01)


def checkpoint() -> None:
    """End this thread if the interpreter is ending. Long work calls it between its calls of Java."""
    if _exiting:
        raise SystemExit


def _disown() -> None:
    """Only the forking thread lives on in a child, so any call into the JVM could wait forever."""
    global _forked, _running, _starting
    _starting = threading.Lock()
    if _begun:
        import jpype.config

        _forked, _running = True, False
        jpype.config.onexit = False
        atexit.unregister(_end_calls)
        # Freeing a Java object is such a call too.
        _parents_objects.extend(handle.made for handle in _handles)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)


class Handle:
    """A Java object that is made when first needed, and pickles as its recipe.

    Unpickling must not need Java: a pool's worker that fails there leaves its parent waiting forever.
    """

    def __init__(self, make: Callable[..., Any], *arguments: object, made: Any = None) -> None:
        self._make = make
        self._arguments = arguments
        self.made = made
        _handles.add(self)

    def get(self) -> Any:
        """The Java object."""
        if not _running:
            _start()
        if self.made is None:
            self.made = self._make(*self._arguments)
        return self.made

    def __reduce__(self) -> tuple[Any, ...]:
        return Handle, (self._make, *self._arguments)


class _Visit:
    """Lives as long as its Python thread. Java keeps a thread of its own for each that called it, until told."""

    def __init__(self) -> None:
        self._ident = threading.get_ident()

    def __del__(self) -> None:
        if _running and not _exiting and threading.get_ident() == self._ident:
            _class("java.lang.Thread").detach()


def bridged(function: Callable[_P, _T]) -> Callable[_P, _T]:
    """Mark a function that calls Java, and turn its Java exceptions into Python's own."""

    @functools.wraps(function)
    def call(*arguments: _P.args, **keywords: _P.kwargs) -> _T:
        _calls.append(None)
        try:
            checkpoint()
            _signals.check()
            if not _thread.__dict__:
                _thread.visit = _Visit()
            return function(*arguments, **keywords)
        except Exception as error:
            if not (_running and isinstance(error, _class("java.lang.Throwable"))):
                raise
            translated = _translate(error)
        finally:
            _calls.pop()
        # Outside the handler, so that no Java exception is chained to it.
        raise translated

    return call


def carried(error: BaseException) -> Any:
    """An exception of a function that Java called, as an object that Java can pass back to `own_error`."""
    import jpype

    return jpype.JProxy("java.io.Serializable", inst=error, convert=True)


def own_error(failure: Any) -> BaseException | None:
    """The Python exception that led to a Java one."""
    error: BaseException | None = _class("io.polarlane.embed.Callbacks").errorIn(failure)
    return error


def plain(value: Any) -> Any:
    """Java's maps, lists, text, numbers and booleans as Python's own."""
    if value is None:
        return None
    if isinstance(value, _class("java.util.Map")):
        return {str(entry.getKey()): plain(entry.getValue()) for entry in value.entrySet()}
    if isinstance(value, _class("java.util.List")):
        return [plain(each) for each in value.toArray()]
    if isinstance(value, _class("java.lang.Boolean")):
        return bool(value)
    if isinstance(value, int):
        return int(value)
    return float(str(value)) if isinstance(value, _class("java.lang.Number")) else str(value)


def _translate(error: Any) -> BaseException:
    if (own := own_error(error)) is not None:
        return own
    if isinstance(error, _class("java.lang.IllegalArgumentException")):
        return ValueError(reworded(str(error.getMessage())))
    if isinstance(error, _class("java.lang.OutOfMemoryError")):
        return MemoryError("Java's heap is full; use fewer threads, or set POLARLANE_OPTS=-Xmx8g before Python starts")
    if isinstance(error, _class("java.io.UncheckedIOException")):
        return OSError(str(error.getCause().getMessage()))
    return RuntimeError(f"this is a bug in Polarlane; please report it: {error.toString()}")


def reworded(message: str) -> str:
    """A message of the command line, with each option named as its keyword."""
    message = _JAVA_ONLY.sub("give ebn0", message).replace("as in -o ", "as in output=")
    return _OPTION.sub(lambda option: option[1].replace("-", "_"), message)
