from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from spokenstudio.gui import preferences
from spokenstudio.gui.dialogs.messages import ask_save


def test_the_proposed_name_is_one_that_every_system_allows(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENSTUDIO_HOME", str(tmp_path))
    preferences.put("folder", str(tmp_path))
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    ask_save(parent := QWidget(), "Export", "Call 3/4, 10:30?.srt", print)
    dialog = parent.findChild(QFileDialog)
    assert [Path(name) for name in dialog.selectedFiles()] == [tmp_path / "Call 3_4, 10_30_.srt"]
    dialog.reject()
