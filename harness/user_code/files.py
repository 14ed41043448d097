"""`file.py:Name`: a class or a problem in a user's own file."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from harness.console import say
from harness.user_code import importing, seeding
from harness.user_code.faults import reported
from harness.user_code.folders import Folder
from harness.user_code.generators import KeptGenerators, draws_in_runs
from harness.user_code.importing import Importer
from harness.user_code.sources import module_files
from suites.errors import InputError, unknown

_importers: dict[Path, Importer] = {}


def forget() -> None:
    """Have each file imported afresh, as a new process would."""
    if any(importer.busy for importer in _importers.values()):
        raise InputError('it starts a sweep; put that under `if __name__ == "__main__":`')
    _importers.clear()


@dataclass(frozen=True)
class Reference:
    """It travels to workers in place of the object, so nothing is pickled."""

    path: Path
    attribute: str
    files: tuple[str, ...] = ()
    """The file and the user's modules that it imports, from its folder. `settled` finds them."""
    digest: str = ""
    """The hash of their text."""
    marks: tuple[str, ...] = ()
    """What else must be in a run's key."""
    modules: tuple[str, ...] = ()
    """The other top-level modules that they import."""
    deferred: tuple[str, ...] = ()
    """The user's modules that they import within functions."""

    @classmethod
    def parse(cls, name: str, folder: Path) -> "Reference | None":
        """The reference that `name` makes, relative to `folder`; None for a built-in name."""
        file, _, attribute = (part.strip() for part in name.rpartition(":"))
        if name.lower().endswith(".py"):
            raise InputError(f"say what to take from the file, as in {name}:Name")
        if file == "__main__":
            raise InputError(f"give harness.run the object {attribute} itself, not its name")
        if not file.lower().endswith(".py"):
            return None
        path = (folder / Path(file.replace("\\", "/")).expanduser()).resolve()
        if not path.is_file():
            beside = [other.name for other in path.parent.glob("*.py")]
            raise unknown("file", file, beside) if beside else InputError(f"there is no {path}")
        return cls(path, attribute)

    @property
    def folder(self) -> Path:
        return self.path.parent

    def moved(self, folders: dict[Path, Path]) -> "Reference":
        """The reference on a node that holds copies of the user's folders."""
        return replace(self, path=folders.get(self.folder, self.folder) / self.path.name)

    def _importer(self) -> Importer:
        """One that holds the very text that was hashed."""
        files = [self.folder / name for name in self.files]
        importer = _importers.get(self.folder)
        if importer is None or (files and importer.folder.digest(files) != self.digest):
            importer = _importers[self.folder] = Importer(Folder(self.folder))
            if files and importer.folder.digest(files) != self.digest:
                raise InputError(
                    f"{self.path.name}, or a module it imports, changed during the sweep"
                )
        importer.keyed.update(files)
        return importer

    def load(self) -> Any:
        members = vars(self._importer().load(self.path).module)
        public = [name for name in members if not name.startswith("_")]
        same = [name for name in public if name.lower() == self.attribute.lower()]
        if self.attribute not in members and len(same) != 1:
            raise unknown(f"name in {self.path.name}", self.attribute, public)
        return members[self.attribute if self.attribute in members else same[0]]

    @property
    def module_name(self) -> str:
        return self._importer().load(self.path).module.__name__

    def scope(self) -> contextlib.AbstractContextManager[Any]:
        """The block, for any number of uses, within which its code can import as it should."""
        return self._importer().folder

    @contextlib.contextmanager
    def making(self, action: str) -> Iterator[None]:
        """The block that makes a problem or an algorithm, as if straight after the import."""
        thing, importer = self.load(), self._importer()
        imported, known = importer.load(self.path), set(importer.folder.executed)
        with (
            importer.folder,
            seeding.seeded(imported.state) as draws,
            KeptGenerators(thing).restored(),
            reported(self.path, action),
        ):
            yield
        imported.call_drew = draws.any
        imported.executed += [path for path in importer.folder.executed if path not in known]

    def settled(self, made: object) -> "Reference":
        """The reference with all that decides `made`, which has just come from `making`."""
        importer = self._importer()
        found, marks = importer.sources(self.path), []
        with importer.folder:
            if draws_in_runs(self.load(), made):
                marks.append("draws")
        own = {part for path in found for part in (path.stem, path.parent.name)}
        return replace(
            self,
            files=tuple(sorted(_seen_from(self.folder, path) for path in found)),
            digest=importer.folder.digest(found),
            marks=(*marks, *importer.marks(self.path, found)),
            modules=tuple(sorted(importing.absolute(found) - own)),
            deferred=tuple(sorted(importing.deferred(found) & own)),
        )

    def refuse_clash(self, inner: "Reference") -> None:
        """In a run, the folder of the problem comes before that of the algorithm."""
        for name in self.deferred:
            theirs = module_files(inner.folder / name)
            if theirs and _seen_from(self.folder, theirs[0]) not in self.files:
                raise InputError(
                    f"{self.path} imports {name} within a function, where it would get "
                    f"{theirs[0]}; import it at the top of the file, or rename one of them"
                )


def tell_unkeyed() -> None:
    """Name the files that runs have imported, and that no source gave a hint of."""
    for importer in _importers.values():
        for file in importer.folder.executed.keys() - importer.keyed:
            importer.keyed.add(file)
            say(
                f"{file} was imported during a run, so an edit to it will not be noticed; "
                "import it at the top of your file."
            )


def _seen_from(folder: Path, file: Path) -> str:
    return (file.relative_to(folder) if file.is_relative_to(folder) else file).as_posix()
