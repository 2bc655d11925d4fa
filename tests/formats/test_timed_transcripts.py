"""Captions, timed text and dialogue: times and names are fields, and nothing is said twice or dropped in silence."""

from pathlib import Path

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions

FAULTS = Path(__file__).parent / "faults"
FILES = Path(__file__).parent / "files"


def rows(path, **options):
    fields = ((u.speaker, u.start, u.end, u.text) for u in read_file(path, ReadOptions(**options)).utterances)
    return ["|".join(f"{v:g}" if isinstance(v, float) else v or "" for v in row) for row in fields]


def notes(path, **options):
    return " ".join(read_file(path, ReadOptions(**options)).notes)


def srt(*cues):
    return "".join(
        f"{n}\n00:00:{start:06.3f} --> 00:00:{end:06.3f}\n{text}\n\n" for n, (start, end, text) in enumerate(cues, 1)
    )


def in_turn(*texts):
    return srt(*((at, at + 1, text) for at, text in enumerate(texts)))


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "01-rolling.vtt": "|0.4|2.59|まず大根を洗います;|2.6|5.19|次に皮をむきます;|5.2|7|鍋に入れます",
        "02-zoom.vtt": "営業 一郎|1.2|4|では定例を始めます。;経理 花子|4.5|7.1|資料を共有しますね。;"
        "営業 一郎|7.6|9|お願いします。;経理 花子|9.4|11|見えていますか。",
        "04a-rating-tiers.eaf": "user_utterance|1|3|週末は山に登りました;user_utterance|4|6|頂上は寒かったです",
        "04b-ref-parent.eaf": "A|0|2|川の向こうに畑があった;A|2.5|4|毎朝そこへ通った",
        "07a-console.txt": "|0|2.5|本日の議題は二つです;|2.5|5|一つ目は予算です;|5|8|二つ目は日程です",
        "07b-name-time-lines.txt": "話者 1|3||今日は来てくれてありがとう。;話者 2|8||こちらこそ。;"
        "話者 1|12||まず仕事の話から。;話者 2|65||農家をしています。",
        "07c-name-then-time.txt": "Speaker 1|3||Is it raining?;Speaker 2|6||Not yet.;Speaker 1|9||Good.;"
        "Speaker 2|12||Take a hat.",
        "07d-audacity-labels.txt": "|0.5|2|おはようございます;|2.4|4.1|いい天気ですね;|4.5|6|そうですね",
        "10-unquoted.tsv": '|0|2|"Come in, she said,;|2|4|and wipe your feet.";|4|6|So I did.',
        "12-chronological.TextGrid": "A|0|2|one fish;A|2|4|two fish",
        "12-binary.TextGrid": 'A|0|2|one "fish";話者|0|4|café;A|2|4|𠮷田é',
        "teams.docx": "山川 一郎|3||では始めます。;海野 花子|7||はい。",
        "table.docx": "客|3||東京駅です;係|7||はい",
        "13-decimal-times.eaf": "A|1|2.5|hello",
    }.items(),
    ids=lambda value: value[:12],
)
def test_what_the_first_release_misread(name, expected):
    assert rows(FAULTS / name) == expected.split(";")


def test_roll_up_captions_keep_their_word_times():
    first = read_file(FAULTS / "01-rolling.vtt").utterances[0]
    timed = [(slot.best.word, slot.start) for slot in first.network]
    assert timed[:4] == [("まず", 0.4), ("大根", 0.9), ("を", 1.5), ("洗い", 1.8)]
    assert len(rows(FAULTS / "01-rolling.vtt", read_as=("every-cue",))) == 5


@pytest.mark.parametrize(
    ("captions", "expected"),
    [
        (srt((0, 2, "a b"), (2, 2.01, "a b"), (2.01, 4, "a b\nc")), "|0|2|a b;|2.01|4|c"),
        (in_turn("a", "a\nb", "a\nb\nc", "b\nc\nd"), "|0|1|a;|1|2|b;|2|3|c;|3|4|d"),
        (in_turn("a\nno", "no\nno", "no\nno", "no\nb"), "|0|1|a no;|1|2|no;|2|3|no;|3|4|b"),
        (in_turn("we", "we go", "we go now", "so", "so long"), "|0|3|we go now;|3|5|so long"),
        (in_turn("<u>we</u> go", "we <u>go</u>", "<u>so</u> long", "so <u>long</u>"), "|0|2|we go;|2|4|so long"),
        (in_turn("はい", "はい", "はい"), "|0|1|はい;|1|2|はい;|2|3|はい"),
        (
            in_turn("(speaker 0) Hi", "(speaker 1) Yes", "(speaker ?) Oh"),
            "speaker 0|0|1|Hi;speaker 1|1|2|Yes;speaker ?|2|3|Oh",
        ),
        (in_turn("Ann Lee: One.", "Ann Lee: Two: a pair."), "Ann Lee|0|1|One.;Ann Lee|1|2|Two: a pair."),
        (
            in_turn("Lee, Ann (Guest): A", "bob's phone: B", "Lee, Ann (Guest): C"),
            "Lee, Ann (Guest)|0|1|A;bob's phone|1|2|B;Lee, Ann (Guest)|2|3|C",
        ),
        (in_turn("- ANN: Hi\n- BOB: Yes", ">> ANN: So", "it is"), "ANN|0|1|Hi;BOB|0|1|Yes;ANN|1|2|So;|2|3|it is"),
        (in_turn("（田中）はい", "（佐藤）ええ", "（田中）では"), "田中|0|1|はい;佐藤|1|2|ええ;田中|2|3|では"),
        (in_turn("(Ann Lee)\nHi", "(Bob Roe)\nYes"), "Ann Lee|0|1|Hi;Bob Roe|1|2|Yes"),
        (
            in_turn("[Music] la", "[Music] la la", "One thing: this", "so"),
            "|0|1|[Music] la;|1|2|[Music] la la;|2|3|One thing: this;|3|4|so",
        ),
        (in_turn("今日は\n晴れです", "Well,\nthat is 1\nthing"), "|0|1|今日は晴れです;|1|2|Well, that is 1 thing"),
        ('WEBVTT\n\n1 "Ann Lee" (1234)\n00:01.000 --> 00:02.000\nHi\n', "Ann Lee|1|2|Hi"),
    ],
    ids=range(15),
)
def test_cues(captions, expected, write):
    assert rows(write("a.srt", captions)) == expected.split(";")


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "whisper": ("Detected language: English\n[00:00.000 --> 00:02.000]  Hi.\n", "|0|2|Hi."),
        "whisper.cpp": (
            "init: loading\n" * 50 + "[00:00:00.000 --> 00:00:02.000]  (speaker 0) Hi.\n"
            "[00:00:02.000 --> 00:00:03.000]  (speaker 1) Yes.\n\ntimings: total 3 ms\n",
            "speaker 0|0|2|Hi.;speaker 1|2|3|Yes.",
        ),
        "faster-whisper": ("[0.00s -> 2.50s]  Hi.\n[2.50s -> 61.00s]  Yes.\n", "|0|2.5|Hi.;|2.5|61|Yes."),
        "no brackets": ("00:00.000 --> 00:02.000 Hi.\n00:02.000 --> 00:03.000 Yes.\n", "|0|2|Hi.;|2|3|Yes."),
        "old teams": (
            "0:0:5.100 --> 0:0:8.250\n田中太郎\nおはよう。\n0:0:8.500 --> 0:0:10.300\n鈴木花子\nはい。\n",
            "田中太郎|5.1|8.25|おはよう。;鈴木花子|8.5|10.3|はい。",
        ),
        "teams in markdown": ("**Ann Lee** 0:03\\\nHi.\n\n**Bob** 0:07\\\nYes.\n", "Ann Lee|3||Hi.;Bob|7||Yes."),
        "zoom": ("[営業 一郎] 23:59:58\nはい。\n\n[hana] 00:00:04\nええ。\n", "営業 一郎|0||はい。;hana|6||ええ。"),
        "otter": ("Unknown Speaker  0:00  \nHi.\n\nTranscribed by https://otter.ai\n", "Unknown Speaker|0||Hi."),
        "otter without names": ("0:15  \nHi.\n\n0:21  \nYes.\n", "|15||Hi.;|21||Yes."),
        "word": (
            "Audio file\na.mp3\nTranscript\n00:00:01 Speaker 1\nHi.\n00:00:04 Speaker 2\nYes.\nSo.\n",
            "Speaker 1|1||Hi.;Speaker 2|4||Yes. So.",
        ),
        "word with names": (
            "00:00:01 田中\nはい。\n00:00:04 佐藤\nええ。\n00:00:06 田中\nでは。\n",
            "田中|1||はい。;佐藤|4||ええ。;田中|6||では。",
        ),
        "youtube's panel": ("0:00\nso today\n0:03\nwe cook\n", "|0||so today;|3||we cook"),
        "name above": ("Ann Lee\n0:03\nHi.\nBob Roe\n0:07\nYes.\n", "Ann Lee|3||Hi.;Bob Roe|7||Yes."),
        "name below": ("0:03\nAnn Lee\nHi.\n0:07\nBob Roe\nYes.\n", "Ann Lee|3||Hi.;Bob Roe|7||Yes."),
        "rev": ("Ann Lee (00:03):\nHi.\n\nBob (01:07):\nYes.\n", "Ann Lee|3||Hi.;Bob|67||Yes."),
        "time, name": ("[00:00:03] Ann: Hi.\n[00:00:07] Bob: Yes.\nSo.\n", "Ann|3||Hi.;Bob|7||Yes. So."),
        "name, time": ("Ann [00:00:03]: Hi.\nBob [00:00:07]: Yes.\n", "Ann|3||Hi.;Bob|7||Yes."),
        "name, time, text": ("田中 00:00:03 はい\n佐藤 00:00:05 ええ\n", "田中|3||はい;佐藤|5||ええ"),
        "name, seconds": (
            "SPEAKER_00 [0.00 - 2.50]: Hi.\nSPEAKER_01 [2.50 - 4.00]: So.\n",
            "SPEAKER_00|0|2.5|Hi.;SPEAKER_01|2.5|4|So.",
        ),
        "time codes": (
            "00;00;00;00 - 00;00;04;15\n話者 1\nはい\n\n00;00;04;15 - 00;00;08;00\n話者 2\nええ\n",
            "話者 1|0|4.5|はい;話者 2|4.5|8|ええ",
        ),
        "typed ranges": ("[0:00 - 0:10] One\nand more.\n[0:10 - 0:20] Two.\n", "|0|10|One and more.;|10|20|Two."),
        "full width": ("【００：０３】田中：はい\n【００：０７】佐藤：ええ\n", "田中|3||はい;佐藤|7||ええ"),
        "occasional times": (
            "A: One.\nB: Two.\n[00:05:00]\nA: Three.\nMore.\nB: Four.\n[00:10:00]\nA: Five.\nB: Six.\n",
            "A|||One.;B|||Two.;A|300||Three.;A|||More.;B|||Four.;A|600||Five.;B|||Six.",
        ),
        "audacity": ("0,5\t2,0\tはい\n\\\t100.0\t900.0\n3,0\t3,0\t\n4,0\t5,0\t12\n", "|0.5|2|はい;|4|5|12"),
        "lab": ("0.00 0.50 hello\n0.50 1.20 world\n", "|0|0.5|hello;|0.5|1.2|world"),
        "columns": ("0.5\t2.0\tA\tHi there\n2.0\t3.0\tB\tYes indeed\n", "A|0.5|2|Hi there;B|2|3|Yes indeed"),
        "two people": ("Alice: hello\nBob: hi\n", "Alice|||hello;Bob|||hi"),
        "brackets": (
            "【田中】はい\n【佐藤】ええ\nそう\n【田中】では\n",
            "田中|||はい;佐藤|||ええ;佐藤|||そう;田中|||では",
        ),
        "quotes": ("田中「はい」\n佐藤「ええ」\n田中「では」\n", "田中|||はい;佐藤|||ええ;田中|||では"),
        "a wide space": ("田中　はい\n佐藤　ええ\n田中　では\n", "田中|||はい;佐藤|||ええ;田中|||では"),
        "names alone": ("Speaker 1\nHi.\n\nSpeaker 2\nYes.\n", "Speaker 1|||Hi.;Speaker 2|||Yes."),
        "a colon in a turn": (
            "A：あの\nそれで\n理由はこうです：雨\nでも\nB：はい\nええ\n",
            "A|||あの;A|||それで;A|||理由はこうです：雨;A|||でも;B|||はい;B|||ええ",
        ),
    }.values(),
    ids=range(32),
)
def test_layouts(text, expected, write):
    assert rows(write("a.txt", text)) == expected.split(";")


def test_long_turns_keep_their_speakers(write):
    speakers = [row.partition("|")[0] for row in rows(FAULTS / "03a-long-turns.txt")]
    assert speakers == ["F901"] * 4 + ["M902"] * 2 + ["F901"] * 3 + ["M902"]
    assert rows(write("a.txt", "F1：あの\n" + "それでね。\n" * 400 + "M2：はい\n"))[-2] == "F1|||それでね。"


def test_an_ambiguous_name_stays_text_with_a_note(write):
    path = write("a.txt", "A: so\nwell\nyes\nB: no\nnot so\nsomeone else: what\n")
    assert rows(path)[-1] == "B|||someone else: what" and "the first on line 6" in notes(path)


def test_headers_and_comments_are_no_speakers():
    path = FAULTS / "03b-headers-and-comments.txt"
    assert (len(rows(path)), rows(path)[2]) == (8, "M902|||湯のみはどこだっけ。")
    assert notes(path) == "Not read: header lines (3, from line 1), comment lines (1, from line 5)."


def test_a_meetings_title_and_notices_are_accounted_for():
    assert "notices of the program (2, from line 5), lines above the first time (3" in notes(FILES / "teams.txt")
    assert rows(FILES / "teams.txt", read_as=("opening",))[0].startswith("|||定例会議")


def test_times_of_day_can_be_kept(write):
    path = write("a.txt", "[Ann] 10:00:00\nHi.\n\n[Bob] 10:00:04\nYes.\n")
    assert "--read-as elapsed" in notes(path)
    assert rows(path, read_as=("elapsed",))[1] == "Bob|36004||Yes."


def test_names_in_cues_can_stay_text():
    assert rows(FAULTS / "02-zoom.vtt", read_as=("no-speakers",))[2] == "|7.6|9|営業 一郎: お願いします。"


def test_chat_marks_fillers_and_names_its_other_tiers(write):
    reading = read_file(FILES / "talk.cha")
    first = reading.utterances[0]
    assert [(first.text[m.start : m.end], m.value) for m in first.marks("fillers")] == [
        ("um", "filler"),
        ("ca", "fragment"),
    ]
    assert "lines of %mor (1, from line 7)" in reading.notes[0]
    assert rows(FILES / "talk.cha", keep_markup=True)[-1] == "CHI|||+^ no: , I 0am not +..."
    assert rows(write("a.cha", "@Begin\n*CHI:\t&-えっと これ\n    ちょうだい .\n@End\n")) == [
        "CHI|||えっとこれちょうだい。"
    ]


def test_styles_of_ass_are_tiers(write):
    path = write("a.ass", (FILES / "talk.ass").read_text("utf-8").replace("Default,係", "English,係"))
    assert "Default" in notes(path) and "comment lines (1" in notes(path)
    assert [row[0] for row in rows(path, tiers=("Default",))] == ["客"]


def test_ass_as_pysubs2_writes_it(tmp_path):
    pysubs2 = pytest.importorskip("pysubs2")
    subtitles = pysubs2.SSAFile()
    subtitles.append(pysubs2.SSAEvent(500, 3_602_250, r"{\i1}Yes, it\his\Nso", name="Ann"))
    for name in ("a.ass", "a.ssa"):
        subtitles.save(str(tmp_path / name))
        assert rows(tmp_path / name) == ["Ann|0.5|3602.25|Yes, it is so"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("talk.sbv", "0:01:04.000", "0:01", "line 5: expected a cue's times"),
        ("talk.ass", "0:01:04.00", "soon", "line 11: 'soon' is not a time"),
        ("talk.ass", ",0,0,0,,Yes, certainly,", "", "line 11: expected 10 fields"),
        ("talk.cha", "*MOT", "MOT", "line 9: expected a line that begins"),
        ("talk.cha", "500_2250", "5000_2250", "line 5: the end"),
    ],
)
def test_damage_is_named_with_its_line(name, old, new, message, write):
    with pytest.raises(StudioError, match=message):
        read_file(write(name, (FILES / name).read_text("utf-8").replace(old, new, 1)))
