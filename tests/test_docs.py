"""The manual's examples, run page by page in an empty folder, and its links."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/**/*.md"))]
# These install, need a cluster (see launch.sh) or others' files, or take many minutes.
LEFT_OUT = re.compile(
    r"^(make|pip|git|python3|pytest|ray|RAY_|python -m benchmarks|python benchmarks)\b.*"
    r"|^metasweep report .*entrants/.*"
    r"|^metasweep reproduce (?!.*(--runs|--table|examples)).*",
    re.M,
)
# For a whole competition, which takes minutes or hours.
ONLY_CHECK = "from harness.sweep.plan import load_plan; load_plan('sweep.yaml')"


def name_of(page):
    return page.relative_to(PROJECT).as_posix().removeprefix("docs/")


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text()):
        file, _, anchor = target.partition("#")
        path = page.parent / file if file else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings], target


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if page.name != "cluster.md"], ids=name_of)
def test_examples_run(desk, page):
    shutil.copytree(PROJECT / "examples", "examples")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.M | re.S):
        if language == "python":
            named = re.match(r"# (\w+\.py)\n", code)
            command = [sys.executable, desk.write(named[1] if named else "example.py", code)]
        elif language == "yaml" and re.search(r"^algorithms:", code, re.M):
            command = [desk.program, "run", desk.write("sweep.yaml", code), "--no-report"]
            if re.search(r"^protocol:", code, re.M) and "evaluations:" not in code:
                command = [sys.executable, "-c", ONLY_CHECK]
        elif language == "sh":
            command = ["bash", "-ec", LEFT_OUT.sub("", code)]
        else:
            continue
        done = subprocess.run(
            command, env=os.environ | {"PATH": path}, capture_output=True, text=True
        )
        assert done.returncode == 0, f"{code}\n{done.stdout}{done.stderr}"
