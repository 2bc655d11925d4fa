import pickle
import subprocess
import sys

import pytest

from spokenstudio.bundled import SAMPLES
from spokenstudio.errors import StudioError
from spokenstudio.jobs import adaptation
from spokenstudio.jobs import language_model as jobs
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.lm.results import BY_SEGMENT, Unticked
from spokenstudio.project.project import Project

ARTICLES = SAMPLES / "committee/background/articles.jsonl"


def project_of(folder, *files, **options):
    import_files(folder, [ImportRequest((file,)) for file in files], None)
    with Project(folder) as project, project.edit("Settings") as edit:
        edit.put_setting("lm", {"options": options})
    return folder


@pytest.fixture(scope="module")
def committee(tmp_path_factory):
    return project_of(tmp_path_factory.mktemp("committee"), SAMPLES / "committee/meeting.jsonl", base=str(ARTICLES))


def test_building_showing_and_exporting(committee, tmp_path):
    with pytest.raises(StudioError, match="build one first"):
        jobs.surprisals(committee, [1])
    report = pickle.loads(pickle.dumps(jobs.build(committee)))
    scores = {score.method: score for score in report.scores}
    assert [name for name, score in scores.items() if score.is_built] == ["style + classes"]
    assert scores["mix"].perplexity < scores["spoken"].perplexity
    assert "ます" in {word.word for word in report.common_words} - {word.word for word in report.topic_words}

    found = jobs.surprisals(committee, [3, 9999])
    assert list(found) == [3] and found[3][0][:2] == (0, 2)
    jobs.export_model(committee, tmp_path / "lm.model")
    with Project(committee) as project:
        assert jobs.read_language_model(tmp_path / "lm.model").surprisals([project.row(3).utterance]) == [found[3]]
    jobs.export_arpa(committee, tmp_path / "lm.arpa", tmp_path / "lm.dict")
    assert "えー\t[えー]\te:" in (tmp_path / "lm.dict").read_text(encoding="utf-8").splitlines()


def test_documents_set_aside_are_the_test(tmp_path, write):
    folder = project_of(tmp_path / "p", write("a.txt", "the cows are late\n"), write("b.txt", "the owls are late\n"))
    assert jobs.build(folder).scores == []
    with Project(folder) as project, project.edit("Set aside") as edit:
        edit.put_document(project.documents()[1]._replace(held_out=True))
    assert {score.oov_rate for score in jobs.build(folder).scores} == {0.25}


def test_retrieval_and_what_is_unticked(committee, tmp_path):
    retrieval = adaptation.retrieve(committee, ARTICLES, 0.3)
    assert "made of itself" in retrieval.notes[0]
    assert len(retrieval.segments) == 5
    floods = retrieval.segments[3]
    assert "避難" in floods.key_words and any("避難" in article.title for article in floods.articles)

    dropped = floods.articles[0].id
    only_there = next(word.word for word in floods.new_words if word.articles == (dropped,))
    unticked, kept = [word.word for word in floods.new_words if dropped not in word.articles][:2]
    choices = {floods.first_row: Unticked(frozenset({dropped}), frozenset({unticked}))}
    exported = adaptation.export_adapted(committee, tmp_path / "out", ARTICLES, 0.3, choices, None)
    assert len(exported.paths) == 5 * 3 + 1
    words = (tmp_path / "out/004-meeting.words.txt").read_text(encoding="utf-8").split()
    assert kept in words and unticked not in words and only_there not in words
    kenlm = pytest.importorskip("kenlm")
    judge = kenlm.Model(str(tmp_path / "out/004-meeting.arpa"))
    assert all(word in judge for word in words) and unticked not in judge


def test_suggested_starts_add_segments(committee):
    decided, suggested = (
        {s.first_row for s in adaptation.retrieve(committee, ARTICLES, 0.3, on).segments} for on in (False, True)
    )
    assert decided < suggested


def test_curves(committee):
    points = adaptation.adaptation_curves(committee, ARTICLES, kinds=[BY_SEGMENT]).points[BY_SEGMENT]
    assert [point.oov_rate for point in points] == sorted((point.oov_rate for point in points), reverse=True)
    assert points[-1].perplexity < points[0].perplexity


def test_results_are_light_enough_for_the_window():
    modules = "spokenstudio.lm.results, spokenstudio.lm.task, spokenstudio.fillers.task"
    check = f"import sys, {modules}; sys.exit('scipy' in sys.modules or 'sudachipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
