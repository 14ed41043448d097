# An on-demand head and spot workers on AWS. NOT RUN: only checked against Ray's schema.
# It needs boto3 and AWS credentials, and it costs money. From the project's top folder:
#   ray up examples/clusters/aws-spot.yaml
cluster_name: metasweep
max_workers: 20
idle_timeout_minutes: 2
auth_mode: token

provider:
  type: aws
  region: us-west-2
  cache_stopped_nodes: false

auth:
  ssh_user: ubuntu

head_node_type: head
available_node_types:
  head:
    # The driver and the scheduler live here, so it takes no runs.
    resources: {CPU: 0}
    node_config:
      InstanceType: m7i.xlarge
      ImageId: &ubuntu ami-00000000000000000  # Fill in: Ubuntu 24.04 in your region.
      BlockDeviceMappings:
        - {DeviceName: /dev/sda1, Ebs: {VolumeSize: 200}}
  spot:
    min_workers: 0
    max_workers: 20
    resources: {}
    node_config:
      InstanceType: c7i.8xlarge
      ImageId: *ubuntu
      InstanceMarketOptions: {MarketType: spot}
      BlockDeviceMappings:
        - {DeviceName: /dev/sda1, Ebs: {VolumeSize: 40}}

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
  - sudo apt-get update && sudo apt-get -o DPkg::Lock::Timeout=300 install -y python3-venv
  - test -d ~/metasweep/venv || python3 -m venv ~/metasweep/venv
  - grep -qs metasweep/venv ~/.profile || echo 'PATH=$HOME/metasweep/venv/bin:$PATH' >> ~/.profile
head_setup_commands:
  - ~/metasweep/venv/bin/python -m pip install --quiet ~/metasweep/source boto3
  - ~/metasweep/venv/bin/python -m pip freeze --exclude metasweep >~/metasweep/versions.txt

# The workers get the head's release of every package, however much later they join.
cluster_synced_files: [~/metasweep/versions.txt]
worker_setup_commands:
  - ~/metasweep/venv/bin/python -m pip install --quiet -r ~/metasweep/versions.txt ~/metasweep/source

head_start_ray_commands:
  - ray stop
  - >-
    ulimit -n 65536; ray start --head --port=6379 --disable-usage-stats --dashboard-host=127.0.0.1
    --autoscaling-config=~/ray_bootstrap_config.yaml

worker_start_ray_commands:
  - ray stop
  - ulimit -n 65536; ray start --address=$RAY_HEAD_IP:6379 --disable-usage-stats
