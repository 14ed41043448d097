"""Sees what a command and all its processes contact."""

import re
from pathlib import Path

_CALLS = "trace=connect,bind,sendto,sendmsg,sendmmsg"
TRACED = ["strace", "--seccomp-bpf", "-f", "-qq", "-e", _CALLS, "-o", "trace"]


def assert_loopback_only():
    lines = Path("trace").read_text(errors="replace").splitlines()
    address = re.compile(r'(?:inet_addr\(|AF_INET6, )"([^"]+)"')
    reached = {found for line in lines if " bind(" not in line for found in address.findall(line)}
    bound = {found for line in lines if " bind(" in line for found in address.findall(line)}
    assert reached
    assert reached | bound <= {"127.0.0.1", "::1", "::ffff:127.0.0.1"}
