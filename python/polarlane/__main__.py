"""The ``polarlane`` command."""

import os
import subprocess
import sys

from . import _java


def main() -> None:
    """Become the command line's JVM, so that signals and the exit status are its own."""
    try:
        home = _java.find()
    except RuntimeError as error:
        sys.exit(f"polarlane: {error}")
    if sys.argv[1:2] == ["--print-jdk"]:
        print(home)
        return
    java = [str(_java.executable(home)), *_java.options()]
    if sys.stderr.isatty():
        java.append("-Dpolarlane.progress=true")
    program = ["-jar", str(_java.JAR), *sys.argv[1:]]
    if sys.platform == "win32":
        sys.exit(subprocess.call(java + program))
    with _java.own_locale():
        os.execv(java[0], [*java, f"-Dpolarlane.stderr={_filter_stderr()}", *program])


def _filter_stderr() -> int:
    """Drop the JVM's notice about the incubator module. Returns the real standard error, for the program itself."""
    real = os.dup(2)
    os.set_inheritable(real, True)
    source, sink = os.pipe()
    if os.fork() == 0:
        try:
            # Holding a pipeline's ends would keep its other commands waiting.
            for descriptor in (0, 1, sink):
                os.close(descriptor)
            with open(source, "rb") as lines:
                _java.pass_on(lines)
        finally:
            os._exit(0)
    os.dup2(sink, 2)
    return real


if __name__ == "__main__":
    main()
