"""Running a program as a user would, and taking its time and memory."""

import os
import subprocess
import sys
import time
from typing import NamedTuple

import psutil


class Run(NamedTuple):
    seconds: float
    megabytes: float  # The peak of the process itself, without its children.
    output: str


def run_module(module: str, *arguments: object) -> Run:
    started = time.perf_counter()
    command = [sys.executable, "-m", module, *map(str, arguments)]
    environment = os.environ | {"STARTED": str(time.time())}
    process = psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment)
    peak = 0
    while True:
        try:
            peak = max(peak, process.memory_info().rss)
            output = process.communicate(timeout=0.05)[0]
            break
        except subprocess.TimeoutExpired:
            continue
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{output}")
    return Run(time.perf_counter() - started, peak / 2**20, output)


def studio(*arguments: object) -> Run:
    return run_module("spokenstudio", *arguments)
