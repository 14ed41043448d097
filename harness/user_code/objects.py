"""An object of a script or a notebook, on its way to the workers."""

import contextlib
import functools
import io
import pickle
import sys
import uuid
import weakref
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle
from numba.core.dispatcher import Dispatcher

from harness.console import say
from harness.own_packages import PACKAGES
from harness.user_code import seeding
from harness.user_code.faults import reported
from harness.user_code.fingerprint import Fingerprint
from harness.user_code.generators import GLOBAL_GENERATORS, KINDS, KeptGenerators
from harness.user_code.places import is_installed, is_users, place_of
from harness.user_code.references import reachable, written_by_user
from suites import InputError

_CACHED_FUNCTION: Any = type(functools.cache(len))
_refreshed: weakref.WeakKeyDictionary[Any, str] = weakref.WeakKeyDictionary()


@dataclass(frozen=True)
class Parcel:
    """The process that made it uses the object itself, and any other a copy."""

    attribute: str
    """What the object is called."""
    folder: Path
    """Where its data files and modules are taken to be."""
    digest: str = ""
    modules: tuple[str, ...] = ()
    """The installed top-level modules that it uses."""
    marks: tuple[str, ...] = ()
    data: bytes = field(default=b"", repr=False)
    fault: str = ""
    """Why there is no `data`."""
    held: list[Any] = field(default_factory=list, repr=False, compare=False)

    @classmethod
    def of(cls, thing: Any) -> "Parcel":
        """A parcel that is not yet `settled`."""
        main = place_of(sys.modules["__main__"])
        folder = main.parent if main and main.suffix == ".py" and not is_installed(main) else None
        name = getattr(thing, "__name__", type(thing).__name__)
        return cls(str(name), folder or Path.cwd(), held=[thing])

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"held": []}

    def moved(self, folders: dict[Path, Path]) -> "Parcel":
        return replace(self, folder=folders.get(self.folder, self.folder))

    def load(self) -> Any:
        if not self.held:
            self.refuse_unsendable()
            if str(self.folder) not in sys.path:
                sys.path.append(str(self.folder))
            with reported(Path(self.attribute), "cannot be unpickled"):
                self.held.append(pickle.loads(self.data))
        return self.held[0]

    def scope(self) -> contextlib.AbstractContextManager[Any]:
        return contextlib.nullcontext()

    @contextlib.contextmanager
    def making(self, action: str) -> Iterator[None]:
        """The block that makes a problem or an algorithm of the object."""
        kept = KeptGenerators(self.load())
        with seeding.seeded(), kept.restored(), reported(Path(self.attribute), action):
            yield

    def settled(self, made: object = None) -> "Parcel":
        """The parcel with the object's hash and its copy, as it is at this moment."""
        if self.digest:
            return self
        thing, modules = self.load(), {}
        try:
            _refresh(thing)
            fingerprint = Fingerprint(thing)
            digest, modules = fingerprint.digest, fingerprint.modules
        except Exception as error:
            digest = uuid.uuid4().hex
            say(
                f"An edit to {self.attribute} cannot be seen ({error}), so its runs are all redone."
            )
        tops = {name.partition(".")[0] for name, one in modules.items() if not is_users(one)}
        parcel = replace(self, digest=digest, modules=tuple(sorted(tops - set(PACKAGES))))
        try:
            return replace(parcel, data=_pickled(thing, filter(is_users, modules.values())))
        except Exception as error:
            return replace(parcel, fault=str(error))

    def refuse_unsendable(self) -> None:
        if not self.data:
            raise InputError(
                f"{self.attribute} cannot be sent to workers ({self.fault}); run it with "
                "inline=True, or put it in a file and name it as file.py:name"
            )


def _refresh(thing: Any) -> None:
    """Cached and compiled functions hold on to values that another cell may since have changed."""
    keeping = [
        one
        for one in reachable(thing)
        if isinstance(one, _CACHED_FUNCTION | Dispatcher) and _is_users_function(one.__wrapped__)
    ]
    # A function reaches more than those that it calls, which must be compiled first.
    for function in sorted(keeping, key=lambda one: len(reachable(one))):
        digest = Fingerprint(function).digest
        if _refreshed.get(function) != digest:
            renew = function.recompile if isinstance(function, Dispatcher) else function.cache_clear
            renew()
            _refreshed[function] = digest


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        for place, generator in enumerate(GLOBAL_GENERATORS):
            if thing is generator:
                # Not a copy, which no run would seed.
                return _global_generator, (place,)
        if type(thing) in KINDS:
            return _kept_generator, (id(thing), pickle.dumps(thing))
        if type(thing) is _CACHED_FUNCTION and _is_users_function(thing.__wrapped__):
            return _cached, (thing.__wrapped__, thing.cache_parameters())
        return super().reducer_override(thing)


def _is_users_function(thing: Any) -> bool:
    return isinstance(thing, FunctionType) and written_by_user(thing)


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


@functools.cache
def _kept_generator(original: int, data: bytes) -> Any:
    """One copy for all parcels, since an algorithm and a problem may draw from one generator."""
    return pickle.loads(data)


def _global_generator(place: int) -> Any:
    return GLOBAL_GENERATORS[place]


def _pickled(thing: Any, own_modules: Iterable[ModuleType]) -> bytes:
    """The user's modules go as they are in memory, since their files may have changed since."""
    registered = cloudpickle.list_registry_pickle_by_value()
    with contextlib.ExitStack() as stack:
        for module in own_modules:
            if sys.modules.get(module.__name__) is module and module.__name__ not in registered:
                cloudpickle.register_pickle_by_value(module)
                stack.callback(cloudpickle.unregister_pickle_by_value, module)
        stream = io.BytesIO()
        _Pickler(stream).dump(thing)
        return stream.getvalue()
