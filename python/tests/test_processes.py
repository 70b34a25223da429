"""Signals, forks, exits, and what each wheel installs."""

import os
import shutil
import signal
import subprocess
import sys
import threading
from importlib import metadata
from pathlib import Path

import jpype
import pytest
from helpers import PATIENCE_SECONDS, cli, python

import polarlane as pl

SMALL = Path(os.environ["SMALL_WHEEL"])


def test_the_wheel_runs_on_its_own_java() -> None:
    assert shutil.which("java") is None
    assert Path(cli("--print-jdk").strip()).is_relative_to(Path(sys.prefix).resolve())
    assert cli("--version") == f"polarlane {pl.__version__}\n"
    assert pl.info()["backend"] == "vector"
    assert metadata.version("polarlane") == pl.__version__
    assert max(wheel.stat().st_size for wheel in Path(os.environ["CHECKOUT"]).glob("dist/target/*.whl")) < 60e6


def test_the_command_has_the_launchers_manners() -> None:
    assert cli("simulate @profiles/workloads/pac128.args --ebn0 3 --frames 20 --format csv").count("\n") == 4
    failed = subprocess.run(
        ["polarlane", "encode", "--code", "polar:N=8,K=4", "-K", "3"], capture_output=True, text=True, check=False
    )
    assert (failed.returncode, failed.stderr.count("\n")) == (2, 1)
    assert "names the whole code" in failed.stderr


def test_the_small_wheel_finds_a_jdk() -> None:
    jdk = os.environ["INSTALLED_JDK"]
    assert cli("--print-jdk", PATH=str(SMALL), JAVA_HOME=jdk) == f"{jdk}\n"
    assert cli("--version", PATH=str(SMALL), JAVA_HOME=jdk) == f"polarlane {pl.__version__}\n"
    script = "import polarlane as pl; print(pl.Code.polar(8, 4).decoder().decode([-2, 2, 1, 2, 1, -3, 2, -1]).payloads)"
    ran = python(script, str(SMALL / "python"), JAVA_HOME=jdk)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "[1 0 1 1]\n", "")


def test_the_small_wheel_says_how_to_get_one() -> None:
    script = "import polarlane as pl; pl._java._USUAL_FOLDERS = (); pl.Code.polar(8, 4)"
    assert "RuntimeError: Java 25 was not found; install" in python(script, str(SMALL / "python")).stderr


def test_java_options_are_taken_or_refused() -> None:
    script = "import polarlane as pl; print(pl.info()['heap_mb'])"
    assert 200 < int(python(script, POLARLANE_OPTS="-Xmx256m -XX:+UseParallelGC").stdout) <= 256
    assert "RuntimeError: Java does not start with POLARLANE_OPTS" in python(script, POLARLANE_OPTS="-Xmx1k").stderr


@pytest.mark.parametrize("name", ["_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"])
def test_any_variable_may_choose_the_collector(name: str) -> None:
    chosen = {name: "-XX:+UseG1GC"}
    assert python("import polarlane as pl; print(pl.Code.polar(8, 4).k)", **chosen).stdout == "4\n"
    assert cli("--version", **chosen).startswith("polarlane ")


def test_what_would_end_the_jvm_raises() -> None:
    ran = python("""
        import os, resource, tempfile, polarlane as pl
        def refuse():
            try:
                pl.Code.polar(8, 4)
            except RuntimeError as error:
                print(str(error).split(": ")[0].removeprefix("Java does not start with "))
        for option in ("-Xmx1k", "-XX:+PrintFlagsInitial"):
            os.environ["_JAVA_OPTIONS"] = option
            refuse()
        del os.environ["_JAVA_OPTIONS"]
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
        refuse()
    """)
    assert ran.stdout.splitlines() == [
        "_JAVA_OPTIONS=-Xmx1k",
        "_JAVA_OPTIONS=-XX:+PrintFlagsInitial",
        "a current folder that was deleted",
    ], ran.stderr


def test_it_runs_from_any_folder_in_the_c_locale(tmp_path: Path) -> None:
    shutil.copytree(Path(pl.__file__).parent, tmp_path / "Jürgen 张" / "polarlane")
    script = """
        import locale, os, polarlane as pl
        print(pl.Code.polar(8, 4).k, pl.__file__.isascii(), os.environ["LC_ALL"], locale.setlocale(locale.LC_ALL))
    """
    elsewhere = {"PYTHONPATH": str(tmp_path / "Jürgen 张"), "LC_ALL": "C"}
    ran = python(script, **elsewhere)
    assert ran.stdout == "4 False C C\n", ran.stderr
    assert "set PYTHONUTF8=1" in python(script, PYTHONUTF8="0", **elsewhere).stderr
    assert cli("--version", **elsewhere).startswith("polarlane ")


# Java's test for null is a segmentation fault once the code is compiled, and -Xcomp compiles this method at once.
FAULT = """
import jpype, pytest
def fault():
    with pytest.raises(jpype.JException, match="null"):
        jpype.JClass("java.lang.Boolean")(True).compareTo(None)
"""
COMPILED = "-Xcomp -XX:TieredStopAtLevel=1 -XX:CompileCommand=compileonly,java.lang.Boolean::compareTo"


@pytest.mark.parametrize("start", ["conftest", "test_user"])
def test_a_users_plain_pytest_passes(tmp_path: Path, start: str) -> None:
    (tmp_path / "fault.py").write_text(FAULT)
    files = {"conftest": "import atexit, fault\n", "test_user": "import fault\ndef test_it():\n    fault.fault()\n"}
    files[start] += "import atexit, polarlane\npolarlane.Code.polar(8, 4)\natexit.register(fault.fault)\n"
    for name, text in files.items():
        (tmp_path / f"{name}.py").write_text(text)
    ran = python(f"import pytest; raise SystemExit(pytest.main([{str(tmp_path)!r}]))", POLARLANE_OPTS=COMPILED)
    assert (ran.returncode, ran.stderr) == (0, ""), ran.stdout


def test_the_fault_handler_may_be_switched_at_any_time() -> None:
    script = """
from faulthandler import enable
import faulthandler, polarlane as pl
code = pl.Code.polar(8, 4)
for switch in (faulthandler.enable, faulthandler.disable, lambda: (enable(), code.encode([0] * 4))):
    switch()
    fault()
    print(faulthandler.is_enabled())
"""
    ran = python(FAULT + script, POLARLANE_OPTS=COMPILED)
    assert (ran.returncode, ran.stdout) == (0, "True\nFalse\nTrue\n"), ran.stderr


def test_java_forgets_threads_that_have_ended() -> None:
    decoder = pl.Code.polar(8, 4).decoder("sc:backend=scalar")
    threads = jpype.JClass("java.lang.Thread").getAllStackTraces
    before = len(threads())
    for _ in range(300):
        thread = threading.Thread(target=decoder.decode, args=[[1.0] * 8])
        thread.start()
        thread.join()
    assert len(threads()) < before + 10


def test_ctrl_c_stops_long_work_and_leaves_it_usable() -> None:
    script = """
import signal, sys, time, numpy as np, polarlane as pl
# A shell's background jobs inherit an ignored SIGINT.
signal.signal(signal.SIGINT, signal.default_int_handler)
code = pl.Code.polar(256, 128)
endless = np.broadcast_to(pl.Channel(ebn0=0).frames(code, 1, seed=1)[1], (10**6, 256))
def spin(llrs):
    print("spinning", file=sys.stderr, flush=True)
    while True:
        time.sleep(0.01)
for work in (
    lambda: pl.simulate(code, "scl:L=32", ebn0=2, frames=10**12, progress=True),
    lambda: pl.simulate(code, pl.CustomDecoder("endless", spin), ebn0=2),
    lambda: code.decoder("scl:L=256").decode(endless, threads=2, progress=True),
):
    try:
        work()
    except KeyboardInterrupt:
        print("stopped", flush=True)
import jpype
threads = jpype.JClass("java.lang.Thread").getAllStackTraces
while any("polarlane." in str(frame) for stack in threads().values() for frame in stack):
    time.sleep(0.1)
print(pl.simulate(code, "sc", ebn0=2, frames=10)[0]["frames"])
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        watchdog = threading.Timer(PATIENCE_SECONDS, child.kill)
        watchdog.start()
        for bar in (b"2 dB: ", b"spinning", b"decode: "):
            shown = b""
            while bar not in shown:
                shown += (more := child.stderr.read1())
                assert more, shown
            child.send_signal(signal.SIGINT)
            assert child.stdout.readline() == b"stopped\n"
        assert (child.communicate()[0], child.returncode) == (b"10\n", 0)
        watchdog.cancel()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_pools_work_or_say_what_to_do() -> None:
    ran = python("""
        import gc, multiprocessing as mp, os, sys, numpy as np, polarlane as pl
        with mp.get_context("fork").Pool(1) as early:
            decoder = pl.Code.polar(8, 4).decoder("sc")
            print(early.apply(decoder.decode, [np.ones(8)]).payloads)
        with mp.get_context("spawn").Pool(1) as pool:
            print(pool.apply(decoder.decode, [np.ones(8)]).payloads)
        with mp.get_context("fork").Pool(1) as late:
            try:
                late.apply(decoder.decode, [np.ones(8)])
            except RuntimeError as error:
                print("spawn" in str(error), flush=True)
        if os.fork() == 0:
            del decoder
            garbage = [bytearray(10**7) for _ in range(30)]
            gc.collect()
            sys.exit(7)
        print(os.waitstatus_to_exitcode(os.wait()[1]), decoder.decode(np.ones(8)).passed)
    """)
    assert (ran.returncode, ran.stdout) == (0, "[0 0 0 0]\n[0 0 0 0]\nTrue\n7 True\n"), ran.stderr


def test_the_interpreter_exits_whichever_thread_began_and_is_busy() -> None:
    ran = python("""
        import threading, time, numpy as np, polarlane as pl
        starter = threading.Thread(target=pl.Code.polar, args=(8, 4))
        starter.start()
        starter.join()
        code = pl.Code.polar(256, 128)
        decoder = code.decoder("scl:L=32")
        threading.Thread(target=lambda: pl.simulate(code, "sc", ebn0=2, frames=10**12), daemon=True).start()
        threading.Thread(target=decoder.decode, args=[np.broadcast_to(np.ones(256), (10**6, 256))], daemon=True).start()
        time.sleep(0.5)
        raise SystemExit(3)
    """)
    assert ran.returncode == 3, ran.stderr
