from spokenstudio.jobs.importing import list_files


def test_the_files_that_windows_and_macos_hide_in_a_folder_are_not_imported(tmp_path, write):
    for name in ("desktop.ini", "Thumbs.db", ".DS_Store", "._talk.txt", "talk.txt"):
        write(name, "text")
    assert list_files([tmp_path]) == [tmp_path / "talk.txt"]
