"""Opens a results folder for one sweep."""

import contextlib
from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from analysis.stored.location import Location
from analysis.stored.manifest import DamagedManifest, read_manifest
from analysis.stored.parts import DamagedPart
from analysis.stored.schema import FRONT_SCHEMA, FRONTS, MANIFEST, RUNS
from harness.errors import Halted, InputError
from harness.store.lock import FolderLock
from harness.store.parts import PartWriter, compact
from harness.store.reconcile import Reconciler, set_aside
from harness.sweep.plan import Plan


@contextlib.contextmanager
def opened(
    folder: Location, plan: Plan, say: Callable[[str], None]
) -> Iterator[tuple[NDArray[np.bool_], PartWriter]]:
    """Lock the folder, and give the runs that it lacks and the writer for their rows."""
    with contextlib.ExitStack() as stack:
        try:
            _refuse_unsuitable(folder)
            (folder / RUNS).make_folder()
            lock = stack.enter_context(FolderLock(folder))
            missing = _prepare(folder, plan, say)
        except OSError as error:
            raise InputError(f"cannot write to {folder}: {error}") from None
        writer = PartWriter(folder / RUNS, lock.check)
        try:
            yield missing, writer
        finally:
            try:
                writer.close()
            except OSError as error:
                raise Halted(f"cannot write to {folder}: {error}") from None
            except DamagedPart as error:
                raise Halted(f"{error} has been damaged since it was written") from None
        # Merging needs room for a second copy, and nothing depends on it.
        with contextlib.suppress(OSError, DamagedPart):
            lock.check()
            compact(folder / RUNS)


def _refuse_unsuitable(folder: Location) -> None:
    if "/runtime_resources/working_dir_files/" in folder.path:
        raise InputError(
            f"{folder} lies in a Ray job's working folder, which Ray deletes when the job ends; "
            "give --out an absolute path or a URI"
        )
    # Other tools also write a folder named `runs`, and its files are not ours to move.
    names = [child.name for child in (folder / RUNS).children()]
    ours = (folder / MANIFEST).is_file() or any(name.startswith("part-") for name in names)
    if names and not ours:
        raise InputError(f"{folder / RUNS} holds files that are not results; choose another --out")


def _prepare(folder: Location, plan: Plan, say: Callable[[str], None]) -> NDArray[np.bool_]:
    earlier: dict[str, str] = {}
    if (folder / MANIFEST).is_file():
        try:
            earlier = read_manifest(folder).versions
        except DamagedManifest:
            set_aside(folder, folder / MANIFEST, say)

    def describe_sweep() -> None:
        _write_true_fronts(folder, plan)
        plan.manifest().write(folder)

    reconciler = Reconciler(folder, plan, say)
    reconciler.reconcile(describe_sweep)
    changed = [
        f"{name} {earlier[name]} (now {version})"
        for name, version in plan.versions().items()
        if earlier.get(name, version) != version
    ]
    if changed and not reconciler.missing.all():
        say(
            f"Runs that were stored with {', '.join(changed)} still count; "
            "choose another --out if that changes them."
        )
    return reconciler.missing


def _write_true_fronts(folder: Location, plan: Plan) -> None:
    problems = (one.recipe.build() for one in plan.problems if one.record.objectives > 1)
    rows = [
        {"problem": problem.id, "dim": problem.dim, "front": list(problem.reference_front())}
        for problem in problems
        if problem.reference_front
    ]
    if rows or (folder / FRONTS).is_file():
        with (folder / FRONTS).writing() as stream:
            pq.write_table(pa.Table.from_pylist(rows, FRONT_SCHEMA), stream, compression="zstd")
