"""Files of any length in each JSON format, for benchmarks.readers. Results are undivided where the format allows."""

import json
from collections.abc import Callable, Iterator, Sequence

Talk = Sequence[tuple[str, int, int, str]]  # Each utterance's speaker, start, end and text, which ends in 。.


def words(talk: Talk) -> Iterator[tuple[str, float, float, str]]:
    """Three characters each, without the full stop."""
    for speaker, start, end, text in talk:
        pieces = [text[at : min(at + 3, len(text) - 1)] for at in range(0, len(text) - 1, 3)]
        step = (end - start) / len(pieces)
        for at, piece in enumerate(pieces):
            yield speaker, round(start + at * step, 2), round(start + (at + 1) * step, 2), piece


def whole(talk: Talk) -> str:
    return "".join(text for *_, text in talk)


def aws(talk: Talk) -> object:
    items = [
        {"start_time": str(a), "end_time": str(b), "speaker_label": who, "alternatives": [{"content": word}]}
        for who, a, b, word in words(talk)
    ]
    return {"results": {"transcripts": [{"transcript": whole(talk)}], "items": items}}


def google(talk: Talk) -> object:
    timed = [{"startTime": f"{a}s", "endTime": f"{b}s", "word": w, "speakerLabel": who} for who, a, b, w in words(talk)]
    results = [{"alternatives": [{"transcript": text}, {"transcript": text[1:]}]} for *_, text in talk]
    return {"results": [*results, {"alternatives": [{"words": timed}]}]}


def azure(talk: Talk) -> object:
    def phrase(said: tuple[str, int, int, str]) -> object:
        timed = [{"word": w, "offset": f"PT{a}S", "duration": f"PT{b - a:.2f}S"} for _, a, b, w in words([said])]
        return {"speaker": said[0], "nBest": [{"display": said[3], "words": timed}, {"display": said[3][1:]}]}

    return {"recognizedPhrases": list(map(phrase, talk))}


def deepgram(talk: Talk) -> object:
    timed = [{"word": word, "start": a, "end": b, "speaker": who} for who, a, b, word in words(talk)]
    alternatives = [{"transcript": whole(talk), "words": timed}, {"transcript": whole(talk).replace("資料", "飼料")}]
    return {"results": {"channels": [{"alternatives": alternatives}]}}


def assemblyai(talk: Talk) -> object:
    timed = [{"text": word, "start": int(a * 1000), "end": int(b * 1000)} for _, a, b, word in words(talk)]
    return {"acoustic_model": "", "text": whole(talk), "words": timed}


def amivoice(talk: Talk) -> object:
    tokens = [{"written": word, "starttime": a * 1000, "endtime": b * 1000} for _, a, b, word in words(talk)]
    return {"results": [{"tokens": tokens, "text": whole(talk)}]}


def openai(talk: Talk) -> object:
    timed = [{"word": word, "start": a, "end": b} for _, a, b, word in words(talk)]
    return {"words": timed, "segments": [{"start": a, "end": b, "text": text} for _, a, b, text in talk]}


def transformers(talk: Talk) -> object:
    return {"text": whole(talk), "chunks": [{"text": word, "timestamp": [a, b]} for _, a, b, word in words(talk)]}


def whisper_cpp(talk: Talk) -> object:
    def timed(start: float, end: float, text: str) -> dict[str, object]:
        return {"offsets": {"from": int(start * 1000), "to": int(end * 1000)}, "text": text}

    return {"transcription": [timed(*s[1:]) | {"tokens": [timed(*w[1:]) for w in words([s])]} for s in talk]}


def vosk_transcriber(talk: Talk) -> object:
    return {"monologues": [{"terms": [{"text": w, "start": a, "end": b} for _, a, b, w in words([s])]} for s in talk]}


def prodigy(talk: Talk) -> object:
    spans = [{"start": 0, "end": 2, "label": "X"}]
    return [{"text": text, "_input_hash": start, "spans": spans, "answer": "accept"} for _, start, _, text in talk]


def label_studio_audio(talk: Talk) -> object:
    result = [
        {"type": kind, "from_name": kind, "to_name": "audio", "value": {"start": a, "end": b, key: [value]}}
        for who, a, b, text in talk
        for kind, key, value in (("labels", "labels", who), ("textarea", "text", text))
    ]
    return [{"data": {"audio": "talk.wav"}, "annotations": [{"result": result}]}]


def label_studio_paragraphs(talk: Talk) -> object:
    span = {"startOffset": 0, "endOffset": 2, "paragraphlabels": ["X"]}
    result = [{"value": {"start": at, "end": at, **span}} for at in range(len(talk))]
    dialogue = [{"author": who, "text": text} for who, _, _, text in talk]
    return [{"data": {"dialogue": dialogue}, "annotations": [{"result": result}]}]


def _as_file(make: Callable[[Talk], object]) -> Callable[[Talk], bytes]:
    return lambda talk: json.dumps(make(talk), ensure_ascii=False).encode()


JSON_FILES = {
    f"{make.__name__.replace('_', '-')}.json": _as_file(make)
    for make in (
        *(aws, google, azure, deepgram, assemblyai, amivoice, openai, transformers, whisper_cpp, vosk_transcriber),
        *(prodigy, label_studio_audio, label_studio_paragraphs),
    )
}
