"""What a results folder holds."""

import pyarrow as pa

FORMAT_VERSION = 2
VERSION_KEY = b"metasweep_format_version"

MANIFEST = "metasweep.json"
RUNS = "runs"
FRONTS = "fronts.parquet"

_VECTOR = pa.list_(pa.float64())
_MATRIX = pa.list_(_VECTOR)
_COUNTS = pa.list_(pa.int64())
_SERIES = pa.struct([("name", pa.string()), ("evaluations", _COUNTS), ("values", _VECTOR)])

RUN_SCHEMA = pa.schema(
    [
        ("algorithm", pa.string()),
        ("problem", pa.string()),
        ("dim", pa.int64()),
        ("run", pa.int64()),
        ("status", pa.string()),
        ("evaluations", pa.int64()),
        ("budget", pa.int64()),
        ("best_f", pa.float64()),
        ("error", pa.float64()),
        ("feasible", pa.bool_()),
        ("violation", pa.float64()),
        ("best_x", _VECTOR),
        ("first_success", pa.int64()),
        ("seconds", pa.float64()),
        ("cpu_seconds", pa.float64()),
        ("trace_evaluations", _COUNTS),
        ("trace_f", _VECTOR),
        ("trace_violation", _VECTOR),
        ("front_x", _MATRIX),
        ("front_f", _MATRIX),
        ("series", pa.list_(_SERIES)),
        ("failure", pa.string()),
        ("key", pa.string()),
    ],
    metadata={VERSION_KEY: str(FORMAT_VERSION)},
)

SCALAR_COLUMNS = [field.name for field in RUN_SCHEMA if not pa.types.is_list(field.type)]
IDENTITY = ["algorithm", "problem", "dim", "run"]
"""The columns that tell the runs of one folder apart."""

FRONT_SCHEMA = pa.schema([("problem", pa.string()), ("dim", pa.int64()), ("front", _MATRIX)])
"""The true fronts of the multi-objective problems, a row a problem."""
