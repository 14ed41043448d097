#!/usr/bin/env bash
# Launches cluster.yaml for real, by `ray up` over sshd, onto three hosts that are made of network,
# mount, PID and host-name namespaces. Then it follows docs/cluster.md with a user's file.
#
# Usage, as root:  launch.sh PYTHON    (one that has metasweep's dependencies and hatchling)
# No host has a route out, so each borrows those dependencies; metasweep itself is installed by
# the file's own setup commands. All its processes end when the script ends.
set -euo pipefail

if [ "${2:-}" != inside ]; then
  exec unshare --net --mount --pid --fork --kill-child --mount-proc "$0" "$1" inside
fi
python=$1
project=$(cd "$(dirname "$0")/../../.." && pwd)
packages=$("$python" -c "import sysconfig; print(sysconfig.get_path('purelib'))")
lab=/run/lab
mount -t tmpfs tmpfs /run
mkdir -p /run/sshd $lab/{home/.ssh,home/study,checkout,tmp}
export HOME=$lab/home TMPDIR=$lab/tmp RAY_TMPDIR=$lab/tmp RAY_USAGE_STATS_ENABLED=0
PATH=$(dirname "$python"):$PATH
unset PYTHONPATH RAY_ADDRESS RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER
ssh-keygen -q -t ed25519 -N '' -f ~/.ssh/metasweep
ssh-keygen -q -t ed25519 -N '' -f $lab/host_key

ip link set lo up
ip link add lan type bridge
ip address add 192.0.2.1/24 dev lan
ip link set lan up
# The account of cluster.yaml, whose home differs from host to host.
{ echo "researcher:x:0:0::$lab/home:/bin/bash"; cat /etc/passwd; } >$lab/passwd
{ cat /etc/shadow; echo "researcher:*:1::::::"; } >$lab/shadow
{ echo "127.0.0.1 localhost"; for n in 10 11 12; do echo "192.0.2.$n host$n"; done; } >$lab/hosts
for file in passwd shadow hosts; do mount --bind $lab/$file /etc/$file; done

for n in 10 11 12; do
  home=$lab/host$n
  mkdir -p "$home"/{.ssh,metasweep,tmp}
  cp ~/.ssh/metasweep.pub "$home/.ssh/authorized_keys"
  ip netns add host$n
  ip link add to$n type veth peer name eth0 netns host$n
  ip link set to$n master lan up
  ip -n host$n address add 192.0.2.$n/24 dev eth0
  ip -n host$n link set eth0 up
  ip -n host$n link set lo up
  # The host sees its own home alone: not the laptop's files, the others' homes or the checkout.
  ip netns exec host$n unshare --mount --pid --uts --fork --kill-child --mount-proc bash -euc "
    hostname host$n
    mount --bind $home $lab/home
    for other in $lab/checkout $lab/host1? '$project'/{algorithms,analysis,harness,suites}
    do mount -t tmpfs tmpfs \"\$other\"; done
    venv=$lab/home/metasweep/venv
    '$python' -m venv --without-pip \$venv
    echo '$packages' >\$(echo \$venv/lib/python*/site-packages)/borrowed.pth
    printf '#!%s\nfrom ray.scripts.scripts import main\nmain()\n' \$venv/bin/python >\$venv/bin/ray
    chmod +x \$venv/bin/ray
    /usr/sbin/sshd -D -f /dev/null -h $lab/host_key -o StrictModes=no -o PermitRootLogin=yes \
      -o 'SetEnv=PIP_NO_INDEX=1 PIP_NO_BUILD_ISOLATION=0 TMPDIR=$lab/home/tmp RAY_TMPDIR=$lab/home/tmp RAY_USAGE_STATS_ENABLED=0' &
    wait" &
done

cp -r "$project"/{cluster.yaml,pyproject.toml,README.md,LICENSE,algorithms,analysis,harness,suites} $lab/checkout
cd ~/study
echo 'WEIGHT = 2.0' >beside.py
cat >mine.py <<'PYTHON'
import socket
import time

import beside
from algorithms import Algorithm


class Mine(Algorithm):
    def search(self, run):
        run.record(socket.gethostname(), beside.WEIGHT)
        time.sleep(2)  # Long enough for the slowest host to start before the runs are gone.
        while True:
            run.evaluate(run.sample(50))
PYTHON
echo '{algorithms: mine.py:Mine, problems: qipso/f1, runs: 120, evaluations: 500, record: true}' >sweep.yaml

until_true() {
  local end=$((SECONDS + 600))
  until "$@" >$lab/last.log 2>&1; do
    [ $SECONDS -lt $end ] || { echo "never held: $*"; cat $lab/last.log; exit 1; }
    sleep 3
  done
}
on_head() { ssh -i ~/.ssh/metasweep -o StrictHostKeyChecking=no -o UserKnownHostsFile=/dev/null researcher@192.0.2.10 bash -lc "'$*'"; }
has_three_nodes() { on_head ray status | sed -n '/^Active/,/^Pending/p' | awk '/^ *[0-9]/ {n += $1} END {exit n != 3}'; }
job_is_done() { on_head test -e metasweep/results/job/report.html; }

cd $lab/checkout
until_true on_head true
ray up --yes cluster.yaml
until_true has_three_nodes
for n in 10 11 12; do grep '^numpy==' $lab/host$n/metasweep/versions.txt; done

ray rsync-up cluster.yaml ~/study/ '~/study/'
ray exec cluster.yaml 'metasweep run ~/study/sweep.yaml --address auto --out ~/metasweep/results/direct'

# As a job: the tunnel closes at once, as it does when the laptop goes away.
setsid ray dashboard cluster.yaml >$lab/tunnel.log 2>&1 &
tunnel=$!
until_true bash -c 'exec 3<>/dev/tcp/127.0.0.1/8265'
RAY_AUTH_MODE=token ray job submit --address http://127.0.0.1:8265 --working-dir ~/study --no-wait \
  -- metasweep run sweep.yaml --out '~/metasweep/results/job'
kill -- -$tunnel
until_true job_is_done

ray rsync-down cluster.yaml '~/metasweep/results/' ~/results/
"$python" - <<'PYTHON'
import pandas as pd

best = []
for name in ("direct", "job"):
    runs = pd.read_parquet(f"~/results/{name}/runs").sort_values("run")
    hosts = runs["series"].map(lambda series: series[0]["name"]).value_counts().to_dict()
    print(f"{name}: {len(runs)} runs, by host {hosts}")
    assert runs["run"].tolist() == list(range(120))
    assert set(hosts) == {"host10", "host11", "host12"}
    best.append(runs["best_f"].tolist())
assert best[0] == best[1]
PYTHON
ray down --yes cluster.yaml
echo "The cluster ran both sweeps on all three hosts."
