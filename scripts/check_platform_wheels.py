"""Check that every dependency resolves to a wheel for Windows and for Apple silicon, so that neither needs a compiler.

python scripts/check_platform_wheels.py

uv does the resolving, since pip judges environment markers by the machine that it runs on.
"""

import os
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
PLATFORMS = {"Windows": "x86_64-pc-windows-msvc", "Apple silicon": "aarch64-apple-darwin"}
PYTHONS = ("3.11", "3.13")
OLDEST_MACOS = "14.0"


def resolve(platform: str, python: str) -> list[str]:
    """The pinned requirements. Ends the script with uv's explanation if there is no such set of wheels."""
    command = [sys.executable, "-m", "uv", "pip", "compile", str(PROJECT), "--only-binary", ":all:", "--system-certs"]
    command += ["--python", sys.executable, "--python-platform", platform, "--python-version", python]
    environment = os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS}
    done = subprocess.run([*command, "--no-header", "--no-annotate"], env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout.splitlines()


if __name__ == "__main__":
    for name, platform in PLATFORMS.items():
        for python in PYTHONS:
            requirements = resolve(platform, python)
            if any(requirement.startswith("torch==") for requirement in requirements):
                sys.exit(f"{name} would need PyTorch")
            print(f"{name}, Python {python}: {len(requirements)} wheels")
