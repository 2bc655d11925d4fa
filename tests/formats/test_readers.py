"""Each reader on a small file of our own, and on the same file as people save it."""

import gzip
import shutil
from pathlib import Path

import pytest

from spokenstudio.corpus.consensus import settle
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.registry import READERS
from spokenstudio.formats.source import ReadOptions

FILES = Path(__file__).parent / "files"
# The format, and each utterance as "speaker|start|end|text".
EXPECTED = {
    "talk.txt": (
        "text",
        "|||えー本日はお電話ありがとうございます。",
        "|||東京駅の近くでさい財布を落としました。",
        "|||色は黒で、三千円入っています。",
    ),
    "talk.jsonl": ("jsonl", "客|0.5|2.25|東京駅へ行きたいんです", "係|2.5|4.0|かしこまりました"),
    "talk.conll": ("conll", "|||東京駅へ行く", "|||田中です"),
    "recipe.kytea": ("kytea", "|||黒胡椒を振る", "|||鍋で煮る"),
    "recipe.part": ("kytea-partial", "|||黒胡椒をふる", "|||鍋で煮る"),
    "talk.csv": ("csv", "客|0.5|2.25|はい, 東京駅です", "係|2.5|64.0|かしこまりました", "客|65.25|66.5|お願いします"),
    "talk.tsv": ("tsv", "客|0.5|2.25|東京駅です", "係|2.5|64.0|かしこまりました", "客|65.25|66.5|お願いします"),
    "elan-export.txt": (
        "elan-tab",
        "客|0.5|2.25|あの東京駅です。",
        "係|2.5|4.0|はいかしこまりました。",
        "客|5.0|6.0|お願いします。",
    ),
    "talk.srt": ("srt", "客|0.5|2.25|東京駅へ行きたいんです", "|2.5|64.0|かしこまりました"),
    "talk.vtt": ("vtt", "客|0.5|2.25|東京駅へ行きます", "係|0.5|2.25|はい & どうぞ", "|3602.5|3604.0|かしこまりました"),
    "talk.sbv": ("sbv", "客|0.5|2.25|東京駅へ行きたいんです", "係|2.5|64.0|かしこまりました"),
    "talk.ass": ("ass", "客|0.5|2.25|東京駅へ行きたいんです", "係|2.5|64.0|Yes, certainly, madam"),
    "talk.cha": (
        "chat",
        "CHI|0.5|2.25|um I want I want ca carrots.",
        "MOT|2.5|4.0|because you like ice cream?",
        "CHI|||no, I not...",
    ),
    "teams.txt": (
        "timed-text",
        "山川 一郎|3.0||では始めます。資料をご覧ください。",
        "Umino, Hanako (Guest)|12.0||Yes, I see it.",
        "山川 一郎|3725.0||終わります。",
    ),
    "dialogue.txt": (
        "dialogue",
        "|||窓口での会話",
        "客|||東京駅へ行きたいんです。",
        "客|||10:30の電車はありますか。",
        "係|||かしこまりました。",
        "客|65.0||お願いします。",
    ),
    "minutes.txt": (
        "diet-text",
        "山川一郎|||これより会議を開きます。",
        "山川一郎|||海野花子君。",
        "海野花子|||図書館の予算について伺います。",
    ),
    "minutes.json": (
        "diet-json",
        "山川一郎|||これより会議を開きます。",
        "山川一郎|||海野花子君。",
        "海野花子|||図書館の予算について伺います。",
    ),
    "lecture.trn": ("csj-trn", "L|0.5|2.25|えーＣＤの話を", "L|2.5|4.0|します"),
    "lecture.xml": ("csj-xml", "L|0.5|2.25|えー雨が降るので", "L|2.5|4.0|帰りますでは"),
    "talk.stm": (
        "stm",
        "agent|0.5|2.25|good morning uh madam",
        "caller|2.5|4.0|two tickets to the café",
        "agent|5.0|6.0|certainly",
    ),
    "reference.trn": ("trn", "|||good morning", "|||two tickets please"),
    "talk.knp": ("knp", "|||花子は東京駅へ行く。"),
    "talk.conllu": ("conllu", "|||花子は駅へ行く。"),
    "talk.eaf": ("elan", "客|1.5|3.5|あの東京駅へ", "客|1.5|3.5|行きます", "係|3.5|5.0|かしこまりました"),
    "talk.TextGrid": ("textgrid", '客|0.5|2.25|東京駅の"みどりの窓口"へ'),
    "story.ann": ("brat", "|||東京駅へ行きます", "|||田中です"),
    "story.txt": ("brat", "|||東京駅へ行きます", "|||田中です"),
    "doccano.jsonl": ("doccano", "|||東京駅へ行きます", "|||田中です"),
    "tasks.json": ("label-studio", "|||東京駅へ行きます", "|||そうですか", "|||田中です"),
}
SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le": lambda text: text.encode("utf-16-le"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252" if "é" in text else "cp932"),
    "euc-jp": lambda text: text.encode("utf-8" if "é" in text else "euc_jp"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip("\n").encode(),
    "blank lines": lambda text: (text + "\n \n\n").encode(),
    "packed": lambda text: gzip.compress(text.encode()),
}


def read(name, **options):
    return read_file(FILES / name, ReadOptions(**options)).utterances


def spans(utterance, layer="entities"):
    return [(utterance.text[m.start : m.end], m.value) for m in utterance.marks(layer)]


def gaps(utterance, layer):
    return [(m.start, m.value) for m in utterance.positives(layer)]


@pytest.mark.parametrize("name", EXPECTED)
def test_a_sample_is_recognised_and_read(name):
    reading = read_file(FILES / name)
    rows = [
        "|".join("" if v is None else str(v) for v in (u.speaker, u.start, u.end, u.text)) for u in reading.utterances
    ]
    assert (reading.format.name, *rows) == EXPECTED[name]


def test_every_reader_has_a_sample():
    tested_elsewhere = {"prodigy", "xlsx", "docx", "rttm", "iob1", "bilou"}
    own = {f.name for f in READERS if "recognisers" not in getattr(f.read, "__module__", "")}
    assert own - tested_elsewhere == {expected[0] for expected in EXPECTED.values()}


@pytest.mark.parametrize("name", EXPECTED)
def test_an_ordinary_file_reads_like_a_clean_one(name, tmp_path):
    folder = tmp_path / "会議 資料 (2)"
    folder.mkdir()
    for partner in ("story.txt", "story.ann"):
        shutil.copy(FILES / partner, folder)
    for saving, save in SAVINGS.items():
        (folder / name).write_bytes(save((FILES / name).read_text("utf-8")))
        assert read_file(folder / name).utterances == read(name), saving


@pytest.mark.parametrize("name", [name for name in EXPECTED if not name.startswith("story")])
def test_content_outweighs_a_wrong_extension(name, write):
    assert read_file(write("upload.dat", (FILES / name).read_bytes())).format.name == EXPECTED[name][0]


@pytest.mark.parametrize(
    "prose",
    [
        "議事録\n今日は晴れです。\n明日は雨です。\n",
        "日時：四月一日\n場所：第二会議室\n予算について話しました。\n",
        "材料：卵と砂糖\n作り方：混ぜて焼く\n",
        "○日時　四月一日\n○場所　第二会議室\n",
        "Note: this is a draft.\nNote: so is this.\n",
        "He gave one reason: money.\nShe gave another reason: time.\n",
        "See https://example.com/a/b for more\nand/or ask us\n",
        "It began in spring (2019)\nIt ended in autumn (2021)\n",
        "Yes, I think so\nNo, I do not\nWell, perhaps\n",
        "10:30 に会いましょう\n11:45 に帰ります\n",
        "My blood type is O\n",
        "1/2 3/4\n5/6 7/8\n",
        "[music] and then we left\n{laughs} it was late\n",
        "<b>bold</b> is a tag\n",
        "A --> B\nB --> C\n",
        "# Title\nText\nThe speaker said so\n",
    ],
)
def test_prose_is_plain_text(prose, write):
    reading = read_file(write("notes.txt", prose))
    assert reading.format.name == "text"
    assert [u.text for u in reading.utterances] == prose.splitlines()


def test_knp_gives_every_layer():
    (sentence,) = read("talk.knp")
    assert (sentence.document, sentence.id) == ("walk", "walk-1")
    assert [end for end, _ in gaps(sentence, "bunsetsu")] == [3, 7, 10]
    assert (gaps(sentence, "link"), gaps(sentence, "clause")) == ([(7, "yes")], [(10, "yes")])
    assert spans(sentence) == [("花子", "PERSON"), ("東京駅", "LOCATION")]
    assert gaps(read("talk.knp", punctuation_to_sentences=True)[0], "sentence") == [(9, "yes")]


def test_knp_without_clause_features_leaves_clauses_unknown(write):
    text = (FILES / "talk.knp").read_text("utf-8").replace("<節-区切>", "")
    assert not read_file(write("a.knp", text)).utterances[0].is_touched(["clause"])


def test_conllu_links_come_from_the_heads():
    (sentence,) = read("talk.conllu")
    assert [end for end, _ in gaps(sentence, "bunsetsu")] == [3, 5, 8]
    assert (gaps(sentence, "link"), spans(sentence)) == ([(5, "yes")], [("花子", "PERSON")])
    assert not sentence.is_touched(["clause"])


def test_conllu_keeps_a_contraction_as_written(write):
    rows = [("1-2", "don't"), ("1", "do"), ("2", "n't"), ("2.1", "you"), ("3", "go")]
    text = "".join(f"{id_}\t{form}" + "\t_" * 8 + "\n" for id_, form in rows)
    (sentence,) = read_file(write("a.conllu", text)).utterances
    assert (sentence.text, sentence.is_touched(["bunsetsu", "entities"])) == ("don't go", False)


def test_csj_xml_follows_units_across_a_pause():
    first, second = read("lecture.xml")
    assert spans(first, "fillers") == [("えー", "filler")]
    assert [end for end, _ in gaps(first, "link")] == [4, 8]
    assert [(m.start, m.value, m.name) for m in first.marks("clause")] == [(8, "weak", "理由節ノデ")]
    assert (gaps(first, "sentence"), first.is_complete("sentence")) == ([], True)
    assert gaps(second, "clause") == [(4, "absolute"), (6, "manual")]


def test_csj_lines_are_bunsetsu_but_a_units_end_is_unknown():
    first, _ = read("lecture.trn")
    assert (first.document, first.id, gaps(first, "bunsetsu")) == ("X01M0001", "0001", [(2, "yes"), (5, "yes")])
    assert not first.is_complete("bunsetsu") and all(m.start < 7 for m in first.marks("bunsetsu"))


def test_diet_speeches_keep_their_meeting():
    last = read("minutes.json")[-1]
    assert (last.document, last.id, last.meta) == (
        "2027-04-01 衆議院 図書委員会 第1号",
        "2-1",
        {"speakerGroup": "無所属"},
    )


def test_untagged_words_stay_unknown():
    for name in ("recipe.kytea", "recipe.part"):
        first, second = read(name)
        assert spans(first)[0] == ("黒胡椒", "F") and not second.is_complete("entities")


@pytest.mark.parametrize("tags", ["B-X I-X B-X O", "I-X I-X B-X O", "B-X L-X U-X O", "B-X E-X S-X O"])
def test_conll_schemes_agree(tags, write):
    text = "".join(
        f"{word} NN {tag}\n" for word, tag in zip(["New", "York", "Paris", "too"], tags.split(), strict=True)
    )
    (sentence,) = read_file(write("a.conll", "-DOCSTART- -X- O\n\n" + text)).utterances
    assert (sentence.document, spans(sentence)) == ("a", [("New York", "X"), ("Paris", "X")])


def test_tiers_are_offered_and_chosen():
    assert read_file(FILES / "talk.eaf").tiers == {"staff": True, "customer": True, "English": False}
    assert [(u.text, u.start) for u in read("talk.eaf", tiers=("English",))] == [("Certainly", 3.5)]
    assert [u.text for u in read("talk.TextGrid", tiers=("メモ",))] == ["早口です"]
    assert [u.speaker for u in read("elan-export.txt", tiers=("係",))] == ["係"]
    with pytest.raises(StudioError, match="no tier 'x'; its tiers are staff, customer, English"):
        read("talk.eaf", tiers=("x",))


def test_a_preview_stops_before_later_damage(write):
    path = write("a.jsonl", '{"text": "a"}\n{"text": "b"}\n{"text": \n')
    assert [u.text for u in read_file(path, limit=2).utterances] == ["a", "b"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("talk.srt", "00:01:04,000", "00:00:01,000", "line 7: the end"),
        ("talk.srt", "00:00:02,500 -->", "00:00:02,500 ->", "line 7: expected a cue's times"),
        ("talk.eaf", "</TIME_ORDER>", "", "line 24: not valid XML"),
        ("talk.eaf", 'REF2="ts4"', 'REF2="ts9"', "line 11: annotation 'a3' refers"),
        ("talk.TextGrid", '1 "早口です"', "", "cut short"),
        ("talk.TextGrid", "<exists> 3", "<exists> size = many", "expected the number of tiers, found many"),
        ("talk.TextGrid", "<exists> 3", "<exists> 2", "line 11: holds more tiers"),
        ("talk.knp", "EOS", "", "no EOS"),
        ("talk.conllu", "\tdep\t_\tBunsetuBILabel=I", "", "line 5: expected a word's number"),
        ("talk.conll", "です\tO", "です\tX", "line 7: 'X' is not a tag"),
        ("talk.conll", "B-PER", "B-\u3000", "line 6: .* is not a tag"),
        ("talk.csv", "64.0", "soon", "line 3: 'soon' is not a time"),
        ("talk.csv", "お願いします", "はい,お願いします", "line 4: has 5 cells under 4 columns"),
        ("talk.csv", '東京駅です"', "東京駅です", "line 2: a quotation mark"),
        ("talk.jsonl", '"entities"]}', '"entities"]', "line 1: not valid JSON"),
        ("talk.jsonl", "[0, 3,", "[0, 30,", "line 1: 'entities' has the span 0 to 30"),
        ("doccano.jsonl", "[0, 3,", "[0, 30,", "line 1: the span 0 to 30 lies beyond"),
        ("tasks.json", '"end": 3', '"end": 2', "line 2: the span 0 to 2 quotes"),
    ],
)
def test_damage_is_named_with_its_line(name, old, new, message, write):
    with pytest.raises(StudioError, match=message):
        read_file(write(name, (FILES / name).read_text("utf-8").replace(old, new, 1)))


def test_what_an_empty_span_list_means(write):
    assert [u.is_complete("entities") for u in read("doccano.jsonl")] == [True, False]
    assert [u.is_complete("entities") for u in read("tasks.json")] == [True, True, False]
    write("new.txt", "誰も読んでいない\n")
    assert read_file(write("new.ann", "")).utterances[0].decisions == ()


def test_of_nested_spans_the_longest_stays_and_the_person_is_told():
    reading = read_file(FILES / "story.ann")
    assert [spans(u) for u in reading.utterances] == [[("東京駅", "LOC")], [("田中", "PER")]]
    assert any("overlap" in note for note in reading.notes)


def test_offsets_in_utf16_units_are_recounted(write):
    text = "𠮷田は😀東京へ行きます"
    write("a.txt", text)
    region = '{"value": {"start": 6, "end": 8, "text": "東京", "labels": ["LOC"]}}'
    for path in (
        write("a.ann", "T1\tLOC 6 8\t東京\n"),
        write("b.jsonl", f'{{"id": 1, "text": "{text}", "label": [[6, 8, "LOC"]]}}'),
        write("c.jsonl", f'{{"id": 1, "text": "{text}", "label": [[4, 6, "LOC"]]}}'),
        write("d.json", f'{{"data": {{"text": "{text}"}}, "annotations": [{{"result": [{region}]}}]}}'),
    ):
        assert read_file(path).utterances[0].marks("entities")[0][1:3] == (4, 6), path.name


def test_label_studio_annotators_who_disagree_leave_the_place_unknown(write):
    region = '{"value": {"start": 0, "end": 2, "labels": ["LOC"]}}'
    task = f'{{"data": {{"text": "東京です"}}, "annotations": [{{"result": [{region}]}}, {{"result": []}}]}}'
    settled = settle(read_file(write("a.json", task)).utterances[0])
    assert not settled.is_complete("entities") and all(m.start >= 2 for m in settled.marks("entities"))
