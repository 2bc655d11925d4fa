"""Run in a fresh process: prints the seconds to the first utterance, by clock and processor, and the peak memory."""

import json
import sys
import time
from pathlib import Path

import psutil


def main(model: str, path: str, extent: str) -> None:
    from spokenstudio.pretrained.store import require
    from spokenstudio.recognition.options import RecognitionOptions
    from spokenstudio.recognition.recogniser import Recogniser

    process = psutil.Process()
    first = None
    for batch in Recogniser(require(model), RecognitionOptions()).transcribe(Path(path)):
        if first is None and batch.utterances:
            first = (time.time() - process.create_time(), time.process_time())
            if extent == "first":
                break
    print(json.dumps([first, peak_bytes(process)]))


def peak_bytes(process: psutil.Process) -> int:
    if sys.platform == "win32":
        return process.memory_info().peak_wset
    if sys.platform == "linux":  # There the resource module counts the parent's peak too.
        return 1024 * int(Path("/proc/self/status").read_text(encoding="utf-8").split("VmHWM:")[1].split()[0])
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


if __name__ == "__main__":
    main(*sys.argv[1:])
