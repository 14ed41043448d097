# A lab's machines as a Ray cluster, over SSH. See docs/cluster.md.
# Fill in `provider` and `auth`, then from this folder:  ray up cluster.yaml
#
# Each machine needs rsync, and the same Python (3.11 or later, with venv) as `python3`.
# `ray up` and `ray down` end every Ray process of this user on these machines.
cluster_name: metasweep

provider:
  type: local
  head_ip: 192.0.2.10
  worker_ips: [192.0.2.11, 192.0.2.12]

auth:
  ssh_user: researcher
  # The head gets a copy, to reach the workers: use a key made for this cluster alone.
  ssh_private_key: ~/.ssh/metasweep

# Whoever reaches Ray's ports could otherwise run code. `ray up` sends ~/.ray/auth_token to the nodes.
auth_mode: token

file_mounts:
  ~/metasweep/source/pyproject.toml: pyproject.toml
  ~/metasweep/source/README.md: README.md
  ~/metasweep/source/LICENSE: LICENSE
  ~/metasweep/source/algorithms: algorithms
  ~/metasweep/source/analysis: analysis
  ~/metasweep/source/harness: harness
  ~/metasweep/source/suites: suites
rsync_exclude: ["**/__pycache__"]

setup_commands:
  - test -d ~/metasweep/venv || python3 -m venv ~/metasweep/venv
  # `ray exec`, `ray down` and the commands below look for `ray` on the path of a login shell.
  - >-
    for file in ~/.profile $(ls ~/.bash_profile 2>/dev/null); do
    grep -qs metasweep/venv $file || echo 'PATH=$HOME/metasweep/venv/bin:$PATH' >> $file; done

# Add here whatever your sweep needs besides, such as pymoo and what your own files import.
head_setup_commands:
  - ~/metasweep/venv/bin/python -m pip install --quiet ~/metasweep/source
  - ~/metasweep/venv/bin/python -m pip freeze --exclude metasweep >~/metasweep/versions.txt

# The workers get the head's release of every package, however much later they join.
cluster_synced_files: [~/metasweep/versions.txt]
worker_setup_commands:
  - ~/metasweep/venv/bin/python -m pip install --quiet -r ~/metasweep/versions.txt ~/metasweep/source

head_start_ray_commands:
  - ray stop
  # On a fixed list of machines, Ray's newer autoscaler leaves the last worker out.
  - >-
    RAY_enable_autoscaler_v2=0 ray start --head --port=6379 --disable-usage-stats
    --dashboard-host=127.0.0.1 --autoscaling-config=~/ray_bootstrap_config.yaml

worker_start_ray_commands:
  - ray stop
  - ray start --address=$RAY_HEAD_IP:6379 --disable-usage-stats
