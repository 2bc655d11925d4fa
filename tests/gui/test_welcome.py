from pathlib import Path

from PySide6.QtWidgets import QPushButton

from spokenstudio.gui.welcome import Welcome, remember_project
from spokenstudio.project.project import Project


def test_a_recent_project_that_cannot_be_reached_does_not_stop_the_window(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENSTUDIO_HOME", str(tmp_path))
    for name in ("open", "closed"):
        Project.create(tmp_path / name).close()
        remember_project(tmp_path / name)

    def is_file(path, real=Path.is_file):
        if path.parent.name == "closed":
            raise PermissionError(1, "Operation not permitted")
        return real(path)

    monkeypatch.setattr(Path, "is_file", is_file)
    (welcome := Welcome()).refresh()
    assert {card.accessibleName() for card in welcome.findChildren(QPushButton)} & {"open", "closed"} == {"open"}
