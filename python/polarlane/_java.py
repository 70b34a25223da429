"""Where Java is, and how to start it."""

import contextlib
import glob
import locale
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

# The files of the release archive, with a runtime in the platform's wheel.
HOME = Path(__file__).resolve().parent / "_home"
JAR = HOME / "polarlane.jar"
_RELEASE = 25
# Every JVM reads the first two, and the java command also the third.
_JVM_VARIABLES = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS")
_USUAL_FOLDERS = (
    "/usr/lib/jvm/*",
    "/usr/lib64/jvm/*",
    "/usr/java/*",
    "/opt/java/*",
    "/opt/*jdk*",
    "/usr/local/*jdk*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "~/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "/usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
    "~/.asdf/installs/java/*",
    "~/.local/share/mise/installs/java/*",
    "C:/Program Files/*/*jdk*",
)


def find() -> Path:
    """The wheel's own runtime, or else the first installed Java that will do."""
    if not JAR.is_file():
        raise RuntimeError("this is the package's source, without its jars; install it with pip, and run it elsewhere")
    if os.pathsep in str(HOME) or f"!{os.sep}" in str(HOME):
        raise RuntimeError(f"Java cannot run from {HOME}; rename the folder that holds '{os.pathsep}' or ends in '!'")
    for home in _candidates():
        if _will_do(home):
            return home
    raise RuntimeError(
        f"Java {_RELEASE} was not found; install the wheel for your platform, which has its own, or a JDK"
        " (Temurin 25 from https://adoptium.net, apt install openjdk-25-jdk, brew install openjdk@25, or"
        " conda install openjdk=25), or set JAVA_HOME to one"
    )


def _candidates() -> Iterator[Path]:
    yield HOME / "runtime"
    if named := os.environ.get("JAVA_HOME"):
        yield Path(named.strip('"'))
    if java := shutil.which("java"):
        yield Path(java).resolve().parent.parent
    yield Path(sys.prefix, "lib", "jvm")
    for pattern in _USUAL_FOLDERS:
        yield from map(Path, sorted(glob.glob(os.path.expanduser(pattern))))


def _will_do(home: Path) -> bool:
    try:
        release = (home / "release").read_text(errors="replace")
    except OSError:
        return False
    version = re.search(r'^JAVA_VERSION="(\d+)', release, re.MULTILINE)
    lacks_vectors = "MODULES=" in release and "jdk.incubator.vector" not in release
    return version is not None and int(version[1]) >= _RELEASE and not lacks_vectors and executable(home).is_file()


def executable(home: Path) -> Path:
    """The ``java`` command of an installation."""
    return home / "bin" / ("java.exe" if sys.platform == "win32" else "java")


def library(home: Path) -> Path:
    """The JVM of an installation, as a shared library."""
    names = {"win32": "bin/server/jvm.dll", "darwin": "lib/server/libjvm.dylib"}
    return home / names.get(sys.platform, "lib/server/libjvm.so")


def options(*defaults: str) -> list[str]:
    """The launchers' options, then these, then those of POLARLANE_OPTS, in the form that JNI takes too."""
    own = [word for typed in os.environ.get("POLARLANE_OPTS", "").split() for word in _expand(typed)]
    inherited = [
        word for name in _JVM_VARIABLES for typed in os.environ.get(name, "").split() for word in _expand(typed)
    ]
    chosen = " ".join([*own, *inherited])
    collector = [] if re.search(r"-XX:\+Use\w+GC", chosen) else ["-XX:+UseSerialGC"]
    usual = _expand(f"@{HOME / 'lib' / 'launcher' / 'jvm.args'}")
    joined: list[str] = []
    for word in [*usual, f"-Dpolarlane.home={HOME}", *collector, *defaults, *own]:
        if joined and joined[-1].startswith("--") and not word.startswith("-"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _expand(word: str) -> list[str]:
    """The words of ``@FILE``. Java refuses the word itself if there is no such file."""
    if word.startswith("@"):
        for file in (Path(word[1:]), HOME / word[1:]):
            if file.is_file():
                return shlex.split(file.read_text(encoding="utf-8"), comments=True)
    return [word]


@contextlib.contextmanager
def own_locale() -> Iterator[None]:
    """For the JVM's start, at which it sets the process's locale from the environment, and then keeps its encoding.

    In ASCII it could not open a file with other letters in its path, not even its own.
    """
    before, named = locale.setlocale(locale.LC_ALL), os.environ.get("LC_ALL")
    try:
        if sys.platform == "linux" and _is_ascii_locale():
            os.environ["LC_ALL"] = "C.UTF-8"
        yield
    finally:
        locale.setlocale(locale.LC_ALL, before)
        if named is None:
            os.environ.pop("LC_ALL", None)
        else:
            os.environ["LC_ALL"] = named


def _is_ascii_locale() -> bool:
    try:
        locale.setlocale(locale.LC_ALL, "")
    except locale.Error:
        # One that is not installed counts as C.
        return True
    return locale.nl_langinfo(locale.CODESET) in ("ANSI_X3.4-1968", "ASCII")


def try_out(home: Path, words: list[str]) -> None:
    """A JVM that cannot start ends its whole process, so where anything is unusual, another process tries first."""
    # Python stands in these for the bytes of a name that it could not decode.
    if re.search("[\udc80-\udcff]", f"{HOME}{home}"):
        raise RuntimeError(f"Java cannot run from {HOME!a} in this locale; set PYTHONUTF8=1, or rename the folder")
    causes = [f"{name}={os.environ[name]}" for name in ("POLARLANE_OPTS", *_JVM_VARIABLES[:2]) if os.environ.get(name)]
    causes += [f"its files in {folder}" for folder in {HOME, home} if not str(folder).isascii()]
    if sys.platform != "win32":
        import resource

        limits = {"-v": resource.RLIMIT_AS, "-d": resource.RLIMIT_DATA}
        causes += [
            f"the memory that ulimit {flag} allows"
            for flag, limit in limits.items()
            if resource.getrlimit(limit)[0] != resource.RLIM_INFINITY
        ]
    try:
        os.getcwd()
    except FileNotFoundError:
        causes.append("a current folder that was deleted")
    if not causes:
        return
    trial = subprocess.run(
        [executable(home), *words, "-XX:-CreateCoredumpOnCrash", f"-XX:ErrorFile={os.devnull}", "-version"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env={name: value for name, value in os.environ.items() if name != "JDK_JAVA_OPTIONS"},
        text=True,
        errors="replace",
        check=False,
    )
    # Some options print something else, and then end the JVM with a status of 0.
    if trial.returncode != 0 or "Runtime Environment" not in trial.stdout:
        raise RuntimeError(f"Java does not start with {' and '.join(causes)}: {' '.join(trial.stdout.split()):.500}")


def pass_on(lines: Iterable[bytes]) -> None:
    """Write the JVM's lines to standard error, but for the notice that no flag silences."""
    for line in lines:
        if not line.startswith(b"WARNING: Using incubator modules"):
            os.write(2, line)
