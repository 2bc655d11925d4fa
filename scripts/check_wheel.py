"""Install from a wheel built here, and from this repository's git URL, and run the main job with each.

The job runs in a folder of its own, so that nothing can come from the checkout. Dependencies are taken from the
environment that runs this script.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

MAIN_JOB = """
import sys, time
from pathlib import Path
import spokenstudio
from PySide6.QtWidgets import QApplication
from spokenstudio import api, bundled
from spokenstudio.cli.main import main
from spokenstudio.gui import language, preferences
from spokenstudio.gui.application import prepare
from spokenstudio.gui.window import MainWindow

for place in (spokenstudio.__file__, bundled.RESOURCES, bundled.SAMPLES):
    assert Path(place).is_relative_to(Path.cwd().resolve()), place
application = QApplication([])
preferences.put("language", "ja")
prepare()
assert language.tr("File") != "File" and not application.windowIcon().pixmap(16).isNull()
window = MainWindow()
window.show()
window.welcome.sample_cards[0].click()

def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, window.banner.message.text()
        application.processEvents()
        time.sleep(0.01)

wait_for(lambda: window.workspace and window.workspace.mode.assistant.has_answered)
mode, session = window.workspace.mode, window.workspace.session
mode.find_suggestion(1)
wait_for(mode.suggestions_here)
before = session.project.decision_count()
mode.accept()
assert session.project.decision_count() == before + 1
window.close()
for arguments in (["export", session.folder, "out.jsonl"], ["train", session.folder, "--output", "m.model"]):
    try:
        main(list(map(str, arguments)))
    except SystemExit as ending:
        assert not ending.code
assert '"accepted"' in Path("out.jsonl").read_text(encoding="utf-8")
assert [found.label for found in api.load_model("m.model").tag("五十万円を振り込みます")] == ["MONEY"]
"""


def pip(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "pip", "--quiet", *map(str, arguments)], check=True)


def run_main_job(source: object, folder: Path) -> None:
    pip("install", "--no-deps", "--target", folder / "site", source)
    environment = {"PYTHONPATH": str(folder / "site"), "SPOKENSTUDIO_HOME": str(folder), "QT_QPA_PLATFORM": "offscreen"}
    subprocess.run([sys.executable, "-X", "utf8", "-c", MAIN_JOB], cwd=folder, env=os.environ | environment, check=True)
    print(f"The main job runs from {source}")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
        run_main_job(next(folder.glob("*.whl")), folder / "from-wheel")
        if (ROOT / ".git").exists():
            run_main_job(f"git+{ROOT.as_uri()}", folder / "from-git")


if __name__ == "__main__":
    main()
