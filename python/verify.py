"""Lints the Python code, and tests the wheels in dist/target as a user has them.

`mvn -Pfull verify` runs this. Each wheel is installed outside the checkout, and no Java is on the path.
Arguments go to pytest.
"""

import os
import shutil
import site
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def run(*command: str | Path, cwd: Path = CHECKOUT, env: dict[str, str] | None = None) -> None:
    """Run a step, and end here if it fails."""
    if subprocess.call(command, cwd=cwd, env=env) != 0:
        sys.exit(f"verify.py: failed: {' '.join(map(str, command))}")


def install(pattern: str, folder: Path) -> Path:
    """Install a wheel into a new environment that borrows this one's libraries. Returns its Python."""
    wheels = list((CHECKOUT / "dist" / "target").glob(pattern))
    if len(wheels) != 1:
        sys.exit(f"verify.py: dist/target should hold one {pattern}; run mvn clean package")
    venv.create(folder, symlinks=True)
    python = folder / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps", "--no-index", wheels[0])
    borrowed = "\n".join([*site.getsitepackages(), site.getusersitepackages()])
    (next(folder.glob("lib/*/site-packages")) / "borrowed.pth").write_text(borrowed)
    return python


def main() -> None:
    """Run every check."""
    run(sys.executable, "-m", "ruff", "check", "-q", "--no-cache")
    run(sys.executable, "-m", "ruff", "format", "-q", "--no-cache", "--diff")
    run(sys.executable, "-m", "mypy", "--cache-dir", "target/mypy")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        python = install("polarlane-*-none-*_*.whl", scratch / "with a runtime")
        small = install("polarlane-*-none-any.whl", scratch / "small")
        shutil.copytree(CHECKOUT / "python" / "tests", scratch / "tests")
        environment = {
            "PATH": str(python.parent),
            "PATH_OF_TOOLS": os.environ["PATH"],
            "HOME": name,
            "LC_ALL": "C.UTF-8",
            "SMALL_WHEEL": str(small.parent),
            "INSTALLED_JDK": subprocess.check_output([CHECKOUT / "polarlane", "--print-jdk"], text=True).strip(),
            "CHECKOUT": str(CHECKOUT),
        }
        run(python, "-m", "pytest", "-q", "-rfEs", *sys.argv[1:], cwd=scratch / "tests", env=environment)


if __name__ == "__main__":
    main()
