import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.combining import combine_files


def ctm(text, pause_before):
    return "".join(f"call 1 {at + (at >= pause_before) * 0.6} 1.0 {word}\n" for at, word in enumerate(text.split()))


def texts(paths):
    return [utterance.text for utterance in combine_files(paths).utterances]


def test_by_id_in_any_order_and_with_gaps(write):
    contents = ["utt1 x b c\nutt2 yes\n", "utt2 yes\nutt1 a y c\nutt3 bye\n", "utt1 a b z\nutt3 bye\n"]
    reading = combine_files([write(f"{at}/text", content) for at, content in enumerate(contents)])
    assert [(u.id, u.text) for u in reading.utterances] == [("utt1", "a b c"), ("utt2", "yes"), ("utt3", "bye")]
    assert [hypothesis.text for hypothesis in reading.utterances[0].hypotheses] == ["x b c", "a y c", "a b z"]


def test_by_time_at_the_first_files_cuts(write):
    paths = [
        write("a.ctm", ctm("no no no go", 2)),
        write("b.ctm", ctm("no no so so", 1)),
        write("c.ctm", ctm("no no so go", 3)),
    ]
    first, second = combine_files(paths).utterances
    assert (first.text, second.text, second.network[0].start) == ("no no", "so go", 2.6)


def test_by_aligning_documents_that_have_neither(write):
    contents = ["今日は雨です\n明日は腫れです\n", "今日は飴です明日は晴れです\n", "今日は\n雨です明日は\n晴れです\n"]
    assert texts([write(f"{at}.txt", content) for at, content in enumerate(contents)]) == [
        "今日は雨です",
        "明日は晴れです",
    ]


def test_files_about_different_speech_are_refused(write):
    with pytest.raises(StudioError, match="none of the recordings"):
        texts([write("a/text", "utt1 a\nutt2 b\n"), write("b/text", "utt3 a\n")])
    with pytest.raises(StudioError, match="at least two"):
        texts([write("text", "utt1 a\n")])
