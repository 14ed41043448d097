"""Results in S3, on a local server."""

from pathlib import Path

import pytest

from analysis.stored.results import load
from tests.harness.sweeps import clean_runs, stored_count, trouble, troubled_sweep, wait_until


@pytest.mark.slow
@pytest.mark.isolated
def test_a_sweep_resumes_locks_and_reports_in_an_object_store(desk):
    import boto3
    from moto.server import ThreadedMotoServer

    server = ThreadedMotoServer("127.0.0.1", 9000, verbose=False)
    server.start()
    s3 = boto3.client("s3", endpoint_url="http://127.0.0.1:9000")
    s3.create_bucket(Bucket="lab")
    uri = "s3://lab/study?endpoint_override=127.0.0.1:9000&scheme=http"
    run = ("run", "sweep.yaml", "--out", uri, "--inline")
    troubled_sweep(desk, runs=60, seconds=0.02)
    clean = clean_runs(desk)

    first = desk.start(*run, env=trouble("wait"))
    wait_until(lambda: any(Path().glob("waiting-*")) and stored_count(uri))
    assert "another sweep is writing to s3://lab/study" in desk.metasweep(*run, status=2)
    first.kill()
    first.wait()
    s3.put_object(Bucket="lab", Key="study/runs/notes.parquet", Body=b"not Parquet")
    assert "set-aside/notes.parquet" in desk.metasweep(*run)

    assert load(uri).runs["best_f"].equals(clean["best_f"])
    assert "finished" in desk.metasweep("status", uri)
    desk.metasweep("report", uri, "--out", "here")
    there = s3.get_object(Bucket="lab", Key="study/report.json")["Body"].read()
    assert Path("here/report.json").read_bytes() == there
    missing = uri.replace("//lab", "//no-such-bucket")
    assert "cannot write" in desk.metasweep("run", "sweep.yaml", "--out", missing, status=2)
