"""Results in S3 and Azure, on local servers."""

import base64
import shutil
import socket
import subprocess
import threading
import time
from pathlib import Path

import pytest
from pyarrow import fs

import harness
from analysis.stored.location import Location
from analysis.stored.outage import Patience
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


@pytest.mark.slow
@pytest.mark.isolated
def test_a_sweep_rides_out_more_503s_than_arrow_does(desk):
    import boto3
    from moto.server import DomainDispatcherApplication, create_backend_app
    from werkzeug.serving import make_server

    moto, outages = DomainDispatcherApplication(create_backend_app), {}

    def flaky(request, respond):
        """Each kind of request for a part fails for ten seconds, from the first that is made."""
        if outages and "/part-" in request["PATH_INFO"]:
            began = outages.setdefault(request["REQUEST_METHOD"], time.monotonic())
            if time.monotonic() < began + 10:
                respond("503 Slow Down", [("Content-Length", "0"), ("Connection", "close")])
                return []
        return moto(request, respond)

    server = make_server("127.0.0.1", 9000, flaky, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    s3 = boto3.client("s3", endpoint_url="http://127.0.0.1:9000")
    s3.create_bucket(Bucket="lab")
    uri = "s3://lab/study?endpoint_override=127.0.0.1:9000&scheme=http"
    sweep = {"algorithms": "de", "problems": "qipso/f1", "evaluations": 100}
    first = harness.run(sweep | {"runs": 3}, uri, inline=True, report=False)

    outages["begun"] = 0
    second = harness.run(sweep | {"runs": 6}, uri, inline=True, report=False)
    assert {"HEAD", "GET", "DELETE"} <= outages.keys()
    assert len(second) == 6
    assert second["seconds"][:3].equals(first["seconds"])
    assert not any("set-aside" in one["Key"] for one in s3.list_objects(Bucket="lab")["Contents"])


@pytest.mark.slow
@pytest.mark.isolated
@pytest.mark.skipif(not shutil.which("azurite-blob"), reason="needs Azurite")
def test_a_sweep_resumes_in_azure_without_a_hierarchical_namespace(desk, monkeypatch):
    def listens():
        with socket.socket() as knock:
            return not knock.connect_ex(("127.0.0.1", 10000))

    key = base64.b64encode(b"dummy").decode()
    monkeypatch.setenv("AZURITE_ACCOUNTS", f"lab:{key}")
    options = ["--inMemoryPersistence", "--skipApiVersionCheck", "--disableTelemetry", "--silent"]
    subprocess.Popen(["azurite-blob", *options])
    wait_until(listens)
    where = {f"{kind}_storage_authority": "127.0.0.1:10000" for kind in ("blob", "dfs")}
    where |= {f"{kind}_storage_scheme": "http" for kind in ("blob", "dfs")}
    azure = fs.AzureFileSystem("lab", account_key=key, **where)
    azure.create_dir("study")
    folder = Location(azure, "study/out", "abfs://study/out", Patience("Azure", local=False))
    sweep = {"algorithms": "de", "problems": "qipso/f1", "evaluations": 100}

    first = harness.run(sweep | {"runs": 3}, folder, inline=True, report=False)
    (folder / "runs/notes.parquet").write(b"not Parquet")
    second = harness.run(sweep | {"runs": 6}, folder, inline=True)
    assert second["seconds"][:3].equals(first["seconds"])
    assert len(second) == 6
    assert (folder / "set-aside/notes.parquet").read() == b"not Parquet"
    assert (folder / "report.html").is_file()
