from PySide6.QtWidgets import QWidget

from spokenstudio.gui.dialogs.new_project import NewProjectDialog


def test_a_half_typed_folder_or_a_very_long_name_is_checked_like_any_other(qapp, tmp_path, monkeypatch):
    monkeypatch.setenv("SPOKENSTUDIO_HOME", str(tmp_path))
    dialog = NewProjectDialog(parent := QWidget(), "Calls", print)
    for location, name in (("~nobody-of-this-name", "Calls"), (str(tmp_path), "あ" * 300)):
        dialog.name.setText("")
        assert not dialog.confirm_button.isEnabled()
        dialog.location.setText(location)
        dialog.name.setText(name)
        assert dialog.confirm_button.isEnabled()
    parent.close()
