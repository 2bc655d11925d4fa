"""Make sample_projects/recorded-call: Open JTalk speaks an invented call, and the app's own recogniser hears it.

Needs `pip install pyopenjtalk-plus`, which ships the voice, and `spokenstudio models download small`.
Run it from the project's root.
"""

import re
from dataclasses import replace
from pathlib import Path

import av
import numpy as np
import pyopenjtalk

from spokenstudio.corpus.decision import ENTITIES, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.writing import write_file
from spokenstudio.pretrained.store import require
from spokenstudio.recognition.options import RecognitionOptions
from spokenstudio.recognition.recogniser import Recogniser

FOLDER = Path("sample_projects/recorded-call")
RATE = 48_000  # Of the voice.
BITS_A_SECOND = 28_000
PAUSE_SECONDS = 0.25  # Beside the silence that the voice puts around a sentence.
TAGGED_SECONDS = 45  # What follows is left to the person.

AGENT, CUSTOMER = 0, 1
SPEAKERS = ("オペレーター", "お客様")
VOICES = ({"speed": 0.95, "half_tone": 0.0}, {"speed": 0.9, "half_tone": -4.0})
PRONUNCIATIONS = {"汐見坂": "しおみ坂", "北灯": "ホクトー"}
# Not 北灯電力, which is left for the person to correct.
TERMS = ("汐見坂銀行", "定期預金", "普通預金", "投資信託", "満期", "社債", "手数料", "保険料", "支店", "300万円")
ENTITIES_SAID = {
    "COMPANY": "汐見坂銀行|北灯電力|若葉生命",
    "PRODUCT": "定期預金|普通預金|投資信託",
    "MONEY": r"[\d,万千]+円",
}
CALL = [
    (AGENT, "お電話ありがとうございます。汐見坂銀行お客様センターの森川でございます。"),
    (CUSTOMER, "あのー、定期預金のことで、ちょっと伺いたいんですけど。"),
    (CUSTOMER, "来月、三百万円が満期になるっていうはがきが届きまして。"),
    (AGENT, "ありがとうございます。満期のあとは、普通預金にお戻しすることもできます。"),
    (CUSTOMER, "えーと、百万円は、若葉生命の保険料に使う予定なんです。"),
    (CUSTOMER, "残りで、北灯電力の社債を買おうかと思っていて。"),
    (AGENT, "北灯電力の社債でしたら、五十万円からお申し込みいただけます。"),
    (CUSTOMER, "それは、汐見坂銀行の窓口でも買えるんですか。"),
    (AGENT, "はい。汐見坂銀行のすべての支店でお取り扱いしております。"),
    (AGENT, "ほかに、投資信託もおすすめしております。"),
    (CUSTOMER, "うーん、投資信託は、手数料がかかりますよね。"),
    (AGENT, "百万円のご購入ですと、手数料は一万円でございます。"),
    (CUSTOMER, "じゃあ、北灯電力を百五十万円にして、あとは定期預金のままでお願いします。"),
    (AGENT, "かしこまりました。北灯電力の資料を、本日お送りいたします。"),
    (CUSTOMER, "はい、よろしくお願いします。"),
    (AGENT, "汐見坂銀行の森川がご案内いたしました。ありがとうございました。"),
]


def spoken(side: int, text: str) -> np.ndarray:
    """One turn on its side's channel, with the pause after it."""
    for name, kana in PRONUNCIATIONS.items():
        text = text.replace(name, kana)
    samples, _ = pyopenjtalk.tts(text, **VOICES[side])
    turn = np.zeros((len(samples) + int(PAUSE_SECONDS * RATE), 2), np.float32)
    turn[: len(samples), side] = 0.6 * samples / np.abs(samples).max()
    return turn


def record(path: Path) -> None:
    frame = av.AudioFrame.from_ndarray(np.concatenate([spoken(*turn) for turn in CALL]).reshape(1, -1), "flt", "stereo")
    frame.sample_rate, frame.pts = RATE, 0
    with av.open(str(path), "w", options={"fflags": "bitexact"}) as container:
        track = container.add_stream("libopus", rate=RATE, layout="stereo", bit_rate=BITS_A_SECOND)
        container.mux([*track.encode(frame), *track.encode(None)])


def finished(number: int, utterance: Utterance) -> Utterance:
    """With its id, its speaker's role and, early in the call, the entities that were heard right."""
    patterns = ENTITIES_SAID.items() if utterance.start < TAGGED_SECONDS else ()
    found = ((label, match) for label, pattern in patterns for match in re.finditer(pattern, utterance.text))
    named = replace(utterance, id=str(number), speaker=SPEAKERS[utterance.channel])
    return named.with_decisions(Decision(ENTITIES, *match.span(), label) for label, match in found)


def main() -> None:
    record(FOLDER / "call.opus")
    options = RecognitionOptions(language="ja", terms=TERMS)
    batches = Recogniser(require(options.model), options).transcribe(FOLDER / "call.opus")
    heard = (utterance for batch in batches for utterance in batch.utterances)
    write_file([finished(*numbered) for numbered in enumerate(heard, 1)], FOLDER / "call.jsonl")


if __name__ == "__main__":
    main()
