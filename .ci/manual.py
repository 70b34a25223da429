"""Checks the links of every page, and runs the examples of the README and the manual. `.ci/docs-test` calls this.

A page's blocks of sh, python, java and c run in order, in a folder of the page's own. Its Python blocks form one
program, which runs last. A block of text that follows one of these is what that prints: each of its lines
must occur in the output, apart from spacing, and "…" stands for anything. Other examples are cut short, by `SHORT`.

Readers do not see these comments, which stand just before a block:

    <!-- not run: REASON -->    The block is skipped.
    <!-- varies -->             The text holds timings. The command is cut short, and only a table's heading counts.
    <!-- given                  Lines that run before the block, to make what the reader is assumed to have.
    LINES
    -->
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^(?:<!-- ((?:(?!-->).)*?)\s*-->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
SECONDS_A_BLOCK = 300

# What a command gets in place of the options that make it long. The first name that fits counts.
LIMITS = ("--frames", "--errors", "--max-frames", "--max-time", "--seconds", "--warmup", "--percentile", "--forks")
SHORT = {
    "bench suite": "--help",
    "bench search": "--frames 16 --seconds 0.01 --warmup 0 --backend scalar",
    "bench": "--frames 256 --seconds 0.01 --warmup 0 --backend scalar",
    "simulate": "--errors 10 --max-frames 500",
    "tune": "--errors 3 --max-frames 300 --warmup 0.01 --backend scalar",
    "design": "--max-time 3s",
    "spectrum": "--max-time 1s",
    "reproduce": "--frames 10",
    "jmh": "-f 0 -wi 0 -i 1 -r 10ms -foe true",
}
SHORT_PYTHON = """
import functools, polarlane
polarlane.bench = functools.partial(polarlane.bench, frames=256, seconds=0.01, warmup=0, backend="scalar")
polarlane.simulate = functools.partial(polarlane.simulate, max_frames=1000)
design = polarlane.design
polarlane.design = lambda *words, **keys: design(*words, **keys | {"max_time": 3})
"""
JAVA_IMPORTS = (
    "".join(f"import io.polarlane{part}.*;\n" for part in ("", ".spi", ".bench")) + "import module java.base;\n"
)


@dataclass
class Example:
    """A block of code, and what the page says that it prints."""

    line: int
    language: str
    code: str
    given: str = ""
    prints: str = ""
    varies: bool = False

    def missing_from(self, output: str) -> list[str]:
        """The lines, or the words of a heading, that the page shows and the output lacks."""
        if self.varies:
            heading = re.search(r"((?:.+\n)*?)-+ +-+", self.prints)
            return sorted(set(heading[1].split() if heading else []) - set(output.split()))
        lines = [" ".join(line.split()) for line in output.splitlines()]
        shown = [" ".join(line.split()) for line in self.prints.splitlines() if line.strip()]
        patterns = {line: ".*".join(map(re.escape, line.split("…"))) for line in shown}
        return [line for line in shown if not any(re.fullmatch(patterns[line], printed) for printed in lines)]


def examples(text: str) -> list[Example]:
    """The blocks of a page that are to be run."""
    found: list[Example] = []
    last = None
    for block in BLOCK.finditer(text):
        marker, language, code = block[1] or "", block[2], block[3]
        if marker.startswith("not run:"):
            last = None
        elif language in ("sh", "python", "java", "c"):
            given = marker.removeprefix("given\n") + "\n" if marker.startswith("given") else ""
            last = Example(text.count("\n", 0, block.start(3)), language, code, given)
            found.append(last)
        elif language == "text" and last:
            last.prints, last.varies = code, marker == "varies"
            last = None
    return found


def anchors(page: Path) -> set[str]:
    """The names that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[tuple[Path, str]]:
    """The files and anchors that a page links to."""
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text()))
    parts = [link.partition("#") for link in re.findall(r"\]\(([^)\s]+)\)", prose) if "://" not in link]
    return [((page.parent / name).resolve() if name else page, anchor) for name, _, anchor in parts]


def broken_links(pages: list[Path]) -> list[str]:
    """Links that lead nowhere, pages that the index lacks, and pages that the source names and that do not exist."""
    faults = [
        f"{page.relative_to(CHECKOUT)}: nothing is at {target.name}#{anchor}".rstrip("#")
        for page in pages
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    index = CHECKOUT / "docs" / "README.md"
    listed = {index, CHECKOUT / "README.md", *(target for target, _ in links(index))}
    faults += [f"docs/README.md: {page.name} is not listed" for page in pages if page not in listed]
    search = ["grep", "-rIohE", "--exclude-dir=target", "--exclude-dir=.git", r"\bdocs/[a-z0-9/-]+\.md", "."]
    named = set(subprocess.check_output(search, cwd=CHECKOUT, text=True).split())
    return faults + [
        f"the source names {name}, which does not exist" for name in named if not (CHECKOUT / name).exists()
    ]


def shortened(arguments: list[str]) -> list[str]:
    """The arguments of a command that does the same in about a second."""
    name = next((name for name in SHORT if arguments[: len(name.split())] == name.split()), None)
    if name is None or "--help" in arguments:
        return arguments
    kept = [word for before, word in zip(["", *arguments], arguments, strict=False) if not {before, word} & {*LIMITS}]
    forks = ["--forks", "1"] if {"--forks", "--side"} & {*arguments} else []
    return kept + forks + SHORT[name].split()


def launch(archive: Path, arguments: list[str]) -> None:
    """Stand in for ./polarlane. Only a checkout has Spark."""
    launcher = CHECKOUT / "polarlane" if "--master" in arguments else archive / "bin" / "polarlane"
    os.execv(launcher, [str(launcher), *(shortened(arguments) if os.environ["CUT_SHORT"] else arguments)])


def prepare(folder: Path, archive: Path) -> None:
    """Make a folder look like a checkout with an unpacked archive in it."""
    folder.mkdir()
    for name in ("examples", "profiles"):
        shutil.copytree(CHECKOUT / name, folder / name, ignore=shutil.ignore_patterns("target"))
    for name in ("embed", "dist", "python"):
        (folder / name).symlink_to(CHECKOUT / name)
    (folder / archive.name).symlink_to(archive)
    stand_in = shlex.join([sys.executable, "-S", __file__, str(archive), "--launch"])
    (folder / "polarlane").write_text(f'#!/bin/sh\nexec {stand_in} "$@"\n')
    (folder / "polarlane").chmod(0o755)


def script(example: Example, folder: Path, archive: Path) -> str:
    """The shell commands that run an example. A class or a declaration is only compiled."""
    code = example.given + example.code
    if example.language == "sh":
        return code
    if example.language == "python":
        (folder / "example.py").write_text(SHORT_PYTHON + code)
        return shlex.join([sys.executable, "example.py"])
    if example.language == "java":
        named = re.search(r"^public final class (\w+)", code, re.MULTILINE)
        source = f"{named[1] if named else 'Example'}.java"
        (folder / source).write_text(JAVA_IMPORTS + (code if named else f"void main() {{\n{code}}}\n"))
        tool = "javac -proc:none" if named else "java -XX:TieredStopAtLevel=1"
        return f'"$JAVA_HOME"/bin/{tool} -cp "{archive.name}/lib/*" {source}'
    strict = f"cc -Wall -Werror -I {archive.name}/c example.c"
    if "#include" not in example.code:
        # Declarations must agree with the header's, which has its own copy of each type.
        (folder / "example.c").write_text('#include "polarlane.h"\n' + re.sub(r"typedef .*", "", code))
        return f"{strict} -fsyntax-only"
    (folder / "example.c").write_text(code)
    return f"{strict} -L build/polarlane -l polarlane -o example && LD_LIBRARY_PATH=build/polarlane ./example"


def run_page(page: Path, archive: Path) -> list[str]:
    """Run a page's examples, and return what went wrong."""
    found = examples(page.read_text())
    python = [example for example in found if example.language == "python"]
    steps = [example for example in found if example.language != "python"]
    if python:
        code = "".join(example.given + example.code for example in python)
        steps.append(Example(python[0].line, "python", code, prints="".join(example.prints for example in python)))
    name = page.relative_to(CHECKOUT)
    folder = Path.cwd() / "-".join(name.with_suffix("").parts)
    prepare(folder, archive)
    start = time.monotonic()
    faults = []
    for step in steps:
        whole = step.prints and not step.varies
        environment = os.environ | {"HOME": str(folder), "CUT_SHORT": "" if whole else "yes"}
        command = ["timeout", str(SECONDS_A_BLOCK), "bash", "-ec", script(step, folder, archive)]
        done = subprocess.run(command, cwd=folder, env=environment, input="", capture_output=True, text=True)
        output = done.stdout + done.stderr
        if done.returncode != 0:
            faults.append(f"{name}:{step.line}: ended with status {done.returncode}\n{output[-2000:]}")
        elif missing := step.missing_from(output):
            faults.append(f"{name}:{step.line}: did not print {missing}, but\n{output[-3000:]}")
    print(f"{name}: {len(found)} examples, {len(faults)} faults, {time.monotonic() - start:.0f} s", flush=True)
    return faults


def main() -> None:
    """Check the pages that the arguments name after the archive's folder, or all."""
    archive, arguments = Path(sys.argv[1]), sys.argv[2:]
    if arguments[:1] == ["--launch"]:
        launch(archive, arguments[1:])
    pages = [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md"))]
    faults = broken_links(pages)
    # The developers' pages give the commands of CI itself.
    chosen = [CHECKOUT / name for name in arguments] or [page for page in pages if page.parent.name != "development"]
    # The launcher's first start fills its cache.
    subprocess.run([archive / "bin" / "polarlane", "--version"], check=True, capture_output=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for found in pool.map(lambda page: run_page(page, archive), chosen):
            faults += found
    if faults:
        sys.exit("\n".join(f"docs-test: {fault}" for fault in faults))


if __name__ == "__main__":
    main()
