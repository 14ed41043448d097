"""Imports a user's file as plain Python would, and finds all the files that it rests on."""

import hashlib
import importlib.util
import sys
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType

from harness.user_code import aliases, clashes, seeding, sources
from harness.user_code.faults import reported
from harness.user_code.folders import Folder
from harness.user_code.places import place_of
from harness.user_code.sources import Source
from suites import InputError


@dataclass
class Imported:
    """A file that a sweep names, as this process has imported it."""

    module: ModuleType
    executed: list[Path]
    """The user's files that ran for it, then or since."""
    state: seeding.State
    """The global generators as it left them."""
    drew: bool
    """Its import took random numbers from our seeds."""
    call_drew: bool = False
    """So did the last call that made a problem or an algorithm of it."""


@dataclass
class Importer:
    """Imports the named files of one folder, which share the modules beside them."""

    folder: Folder
    imported: dict[Path, Imported] = field(default_factory=dict)
    replaced: set[str] = field(default_factory=set)
    """The installed modules whose place the folder's own take."""
    keyed: set[Path] = field(default_factory=set)
    """The files that are in some run's key."""
    busy: bool = False
    _draws: dict[Path, tuple[Path, str]] = field(default_factory=dict)
    """For each module that drew random numbers: the file that imported it, and from what state."""
    _sources: dict[tuple[Path, int], dict[Path, Source]] = field(default_factory=dict)

    def load(self, file: Path) -> Imported:
        if file not in self.imported:
            self.busy = True
            try:
                with self.folder:
                    self.imported[file] = self._import(file)
            finally:
                self.busy = False
        return self.imported[file]

    def _import(self, file: Path) -> Imported:
        folder, known = self.folder, set(self.folder.executed)
        self._claim(file)
        with seeding.seeded() as draws:
            module = self._execute(file)
            state = seeding.state()
        if self._claim(file):
            # Its code added a folder to the path, but got a module that was loaded before.
            for name in [name for name, one in folder.modules.items() if one is module]:
                del folder.modules[name], sys.modules[name]
            return self._import(file)
        self._draws |= {path: (file, digest) for path, digest in draws.by_module.items()}
        executed = [path for path in folder.executed if path not in known]
        return Imported(module, executed, state, draws.any)

    def _claim(self, file: Path) -> bool:
        """See that the file's imports give the user's modules, and say if any has not so far."""
        folder = self.folder
        folder.gather()
        roots = folder.roots()
        reached = sources.reached([file], roots, folder.read)
        names = clashes.meant(reached, folder.path, folder.read)
        self.replaced |= {name for name in names if clashes.exists_elsewhere(name, folder.path)}
        if self.replaced:
            folder.lead()
        for root in roots[1:]:
            offered = clashes.meant(reached, root, folder.read)
            names |= {name for name in offered if clashes.comes_first(name, root)}
        # The caller's own copy of a module may be older than its file.
        unforeseen = any(source.computes_imports for source in reached.values())
        names |= {
            name.partition(".")[0]
            for name, module in list(sys.modules.items())
            if not name.startswith(("__main__", "__mp_main__", aliases.__name__))
            and ((place := place_of(module)) in reached or (unforeseen and folder.owns(place)))
        }
        foreign = (names - folder.claims) & (sys.modules.keys() - folder.modules.keys())
        folder.claim(names)
        return bool(foreign)

    def _execute(self, file: Path) -> ModuleType:
        folder, name = self.folder, file.stem
        if "." in name or clashes.exists_elsewhere(name, folder.path) or _is_package(file):
            name = aliases.alias(file)
        else:
            folder.claim({name})
        module = sys.modules.get(name)
        if module is None or name not in folder.modules:
            spec = aliases.spec_of(name, str(file))
            module = sys.modules[name] = importlib.util.module_from_spec(spec)
            try:
                with reported(file, "fails to import"):
                    spec.loader.exec_module(module)
            except InputError:
                sys.modules.pop(name, None)
                raise
        # numba's cache and the user's pickles may know the file by this name, which format 1 used.
        former = f"metasweep_user_{hashlib.sha256(bytes(file)).hexdigest()[:8]}"
        sys.modules[former] = module
        return module

    def sources(self, file: Path) -> dict[Path, Source]:
        """All the user's files that `file` has imported, or may import during a run."""
        moment = file, len(self.folder.executed)
        if moment not in self._sources:
            self._sources[moment] = self._find_sources(file)
        return self._sources[moment]

    def _find_sources(self, file: Path) -> dict[Path, Source]:
        folder, files = self.folder, [file, *self.load(file).executed]
        with folder:
            roots = folder.roots()
            found = sources.reached(files, roots, folder.read)
            words = {word for source in found.values() for word in source.words}
            words |= {name for name in deferred(found) if not _can_be_found(name)}
        if any(source.computes_imports for source in found.values()):
            # Python says nothing of an import that finds its module loaded for another file.
            files += [path for path in folder.executed if path not in self.imported]
        if words:
            files += sources.spelled(words, folder.path)
        return sources.reached(files, roots, folder.read)

    def marks(self, file: Path, found: dict[Path, Source]) -> list[str]:
        """What decides the file's objects besides its sources: replaced modules and our seeds."""
        imported, draws = self.load(file), [self._draws[p] for p in found if p in self._draws]
        marks = sorted(self.replaced & absolute(found))
        if imported.call_drew:
            marks.append(seeding.digest(imported.state))
        if imported.drew or any(first != file for first, _ in draws):
            marks += ["seeded", *sorted(digest for _, digest in draws)]
        return marks


def absolute(found: dict[Path, Source]) -> set[str]:
    """The top-level names that these sources import."""
    return {one.parts[0] for source in found.values() for one in source.imports if not one.level}


def deferred(found: dict[Path, Source]) -> set[str]:
    imports = (one for source in found.values() for one in source.imports)
    return {one.parts[0] for one in imports if one.deferred and not one.level}


def _can_be_found(name: str) -> bool:
    return name in sys.modules or importlib.util.find_spec(name) is not None


def _is_package(file: Path) -> bool:
    """Whether the file's name is that of a package beside it."""
    return (file.with_suffix("") / "__init__.py").is_file()
