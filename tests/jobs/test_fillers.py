from spokenstudio.jobs import fillers
from spokenstudio.jobs.importing import ImportRequest, import_files


def test_rates_and_coverage_come_from_the_projects_marks(tmp_path, write):
    transcript = write("a.txt", "A：(F えー)はい\nB：(F えー)(F あのー)はい\nA：はい\n")
    import_files(tmp_path / "project", [ImportRequest((transcript,))], None)
    speakers, coverage = fillers.statistics(tmp_path / "project")
    assert {speaker.speaker: speaker.rate for speaker in speakers} == {"A": 1 / 3, "B": 2 / 3}
    assert [(point.form, point.coverage) for point in coverage] == [("えー", 2 / 3), ("あのー", 1)]
