"""Settles which module an import means, where one beside a user's file shares its name."""

import sys
from importlib.machinery import FrozenImporter, PathFinder
from pathlib import Path

from harness.own_packages import PACKAGES
from harness.user_code.places import is_installed, normal
from harness.user_code.sources import Import, Read, Source, module_files, scan
from suites import InputError


def exists_elsewhere(name: str, folder: Path) -> bool:
    """Whether a module of this name is found without `folder`."""
    if name in PACKAGES or name in sys.stdlib_module_names:
        return True
    others = [entry for entry in sys.path if Path(entry).resolve() != folder.resolve()]
    spec = PathFinder.find_spec(name, others)
    return bool(spec and spec.origin)


def comes_first(name: str, root: Path) -> bool:
    """Whether the path, as it stands, leads to the module of this name in `root`."""
    spec = PathFinder.find_spec(name)
    return bool(spec and spec.origin and normal(spec.origin) in module_files(root / name))


def meant(sources: dict[Path, Source], root: Path, read: Read) -> set[str]:
    """The names that these sources import from `root`.

    Its modules come first, as under plain Python. But one that lacks all that is asked of it, such
    as a stray `random.py`, does not hide the module that has it.
    """
    found = set()
    for path, source in sources.items():
        for one in source.imports:
            name = one.parts[0]
            if one.level or name in sys.builtin_module_names or FrozenImporter.find_spec(name):
                continue
            files = [file for file in module_files(root / name) if file != path]
            if name in PACKAGES:
                _refuse_taken_for_ours(path, one, root / name, files, read)
            elif files and (_offers(files[0], one, read) or not exists_elsewhere(name, root)):
                found.add(name)
    return found


def _offers(file: Path, wanted: Import, read: Read) -> bool:
    if file.name != f"{wanted.parts[0]}.py":
        return True
    source = scan(read(file))
    names = source.defined | {one.parts[-1] for one in source.imports}
    unknown = not wanted.taken or "*" in wanted.taken or names & {"*", "__getattr__"}
    return bool(names and unknown) or bool(names & wanted.taken)


def _refuse_taken_for_ours(
    importer: Path, wanted: Import, place: Path, files: list[Path], read: Read
) -> None:
    if is_installed(place):
        return
    names = {name for file in files for name in scan(read(file)).defined}
    for member in sorted(wanted.taken):
        if member in names or module_files(place / member) or (member == "*" and names):
            own = files[0].name if place.with_suffix(".py") in files else f"{place.name}/"
            raise InputError(
                f"{importer.name} takes {member} from {place.name}, which is one of metasweep's "
                f"packages, and so cannot be the {own} beside it; rename yours"
            )
