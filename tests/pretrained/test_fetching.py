import errno
import json
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.pretrained import fetching, store
from spokenstudio.pretrained.catalogue import RECOMMENDED_ENCODER, ModelKind, ModelName, parse_name, size_text
from spokenstudio.pretrained.encoder import load_encoder
from spokenstudio.pretrained.fetching import download_size, fetch
from spokenstudio.progress import Progress
from tests.tiny_models import write_bert


def folders(own_store):
    return sorted(path.name for path in own_store.iterdir() if path.is_dir())


def test_names(tmp_path):
    assert parse_name("small") == parse_name("Whisper-Small") == ModelName("openai/whisper-small")
    assert parse_name("on@" + "b" * 40) == ModelName(RECOMMENDED_ENCODER, "b" * 40)
    (tmp_path / "me@home").mkdir()
    assert parse_name(str(tmp_path / "me@home")) == ModelName(str(tmp_path / "me@home"), is_folder=True)
    with pytest.raises(StudioError, match=r"'smal' is not a model.*tiny, base, small"):
        parse_name("smal")
    with pytest.raises(StudioError, match="is not a model"):
        parse_name("x" * 300)
    assert parse_name("~no-such-user/model").is_folder
    assert [size_text(size) for size in (0, 10, 970 * 10**6, 1125 * 10**6)] == ["0 MB", "1 MB", "970 MB", "1.1 GB"]


def test_a_model_is_downloaded_once_with_progress_and_can_be_removed(hub, bert, own_store):
    assert download_size("small") > 900 * 10**6 and store.find("own/bert") is None
    with pytest.raises(store.MissingModel, match="spokenstudio models download own/bert"):
        load_encoder("own/bert")
    assert not hub.requests
    assert download_size("own/bert") == sum(path.stat().st_size for path in bert.iterdir())
    reports = []
    model = fetch("own/bert", ModelKind.ENCODER, Progress(lambda *report: reports.append(report)))
    assert reports == sorted(reports, key=lambda report: report[0]) and reports[-1][0] == 1
    assert any(0.5 < fraction <= 0.9 and "Downloading" in stage for fraction, stage in reports)
    assert not any("torch" in agent or "agent/" in agent for *_, agent in hub.requests)
    hub.requests.clear()
    assert [fetch("own/bert")] == store.stored_models() == [model] and not hub.requests
    assert (load_encoder("own/bert").name, folders(own_store)) == ("own/bert@" + "a" * 40, [model.folder.name])
    assert store.remove("own/bert") == [model] and not folders(own_store)


def test_a_named_revision_is_kept_beside_the_one_that_the_bare_name_means(hub, tmp_path):
    hub.revisions["b" * 40] = write_bert(tmp_path / "later", seed=1)
    latest = fetch("own/bert")
    with pytest.raises(store.MissingModel, match="download own/bert@aaaa"):
        store.require("own/bert@" + "a" * 40)
    older = fetch("own/bert@" + "a" * 40)
    assert (store.find("own/bert"), store.find(older.pinned_name)) == (latest, older)
    assert older.revision != latest.revision


def test_a_model_in_ctranslate2s_layout_is_used_in_place_or_downloaded_as_it_is(hub, bert, tmp_path):
    converted = shutil.copytree(fetch(str(bert)).folder, tmp_path / "converted")
    assert fetch(str(converted)).folder == converted
    with pytest.raises(StudioError, match="not among the downloaded"):
        store.remove(str(converted))
    hub.revisions["b" * 40] = converted
    assert (fetch("own/bert").folder / "model.bin").read_bytes() == (converted / "model.bin").read_bytes()


def test_an_entry_copied_from_another_machines_store_keeps_its_name(hub, tmp_path):
    model = fetch("own/bert")
    carried = shutil.copytree(model.folder, tmp_path / "carried")
    store.remove("own/bert")
    assert fetching.keep_copy(fetch(str(carried))) == store.find(model.pinned_name) == model


def test_a_folders_weights_are_known_wherever_it_lies_and_not_once_they_change(bert, tmp_path):
    pinned = fetch(str(bert)).pinned_name
    store.remove(str(bert))
    moved = bert.rename(tmp_path / "moved")
    with pytest.raises(store.MissingModel, match="models download FOLDER"):
        store.require(pinned)
    assert fetch(str(moved)) == store.require(pinned)
    assert store.find(str(write_bert(moved, seed=1))) is None


def test_the_hubs_failures_say_what_to_do(hub, own_store):
    with pytest.raises(StudioError, match="own/other is neither a folder nor a model"):
        fetch("own/other")
    with pytest.raises(StudioError, match="is a text encoder, but transcribing needs"):
        fetch("own/bert", ModelKind.WHISPER)
    assert not any("safetensors" in path for _, path, _ in hub.requests)
    hub.is_down = True
    with pytest.raises(StudioError, match=r"could not be downloaded.*check the connection"):
        fetch("own/bert")
    assert not folders(own_store)


def test_without_a_network_the_hub_clients_own_cache_serves(hub, bert, tmp_path):
    cached = tmp_path / "hub" / "models--own--bert"
    shutil.copytree(bert, cached / "snapshots" / ("a" * 40))
    (cached / "refs").mkdir()
    (cached / "refs" / "main").write_text("a" * 40)
    hub.is_down = True
    assert fetch("own/bert").revision == "a" * 40


def test_a_full_disk_is_noticed_before_the_download_and_during_conversion(hub, own_store, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))
        with pytest.raises(StudioError, match="needs 1 MB while it is prepared"):
            fetch("own/bert")

    def fill(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(fetching, "convert", fill)
    with pytest.raises(StudioError, match=r"the disk is full.*SPOKENSTUDIO_MODELS"):
        fetch("own/bert")
    assert not folders(own_store)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda f: (f / "model.safetensors").rename(f / "pytorch_model.bin"), "only as a PyTorch pickle"),
        (lambda f: (f / "model.safetensors").write_bytes((f / "model.safetensors").read_bytes()[:-9]), "is damaged"),
        (lambda f: (f / "model.safetensors").unlink(), "has no weights"),
        (lambda f: (f / "config.json").write_text("{"), "is damaged.*config.json"),
        (lambda f: (f / "config.json").write_text(json.dumps({"model_type": "gpt2"})), "of type 'gpt2'"),
        (lambda f: (f / "config.json").unlink(), "it has no config.json"),
        (lambda f: (f / "vocab.txt").unlink(), "has no tokenizer"),
        (lambda f: write_bert(f, num_hidden_layers=3), "it lacks 'encoder.layer.2"),
        (lambda f: write_bert(f, num_attention_heads=5), "is damaged"),
        (shutil.rmtree, "is not a folder"),
    ],
)
def test_a_bad_model_is_refused_with_its_cause(bert, spoil, message):
    spoil(bert)
    with pytest.raises(StudioError, match=message):
        fetch(str(bert))
    assert not store.stored_models()


def test_a_stored_model_that_is_cut_short_is_fetched_again_and_a_garbled_one_is_named(bert):
    weights = fetch(str(bert)).folder / "model.bin"
    whole = weights.read_bytes()
    weights.write_bytes(whole[:100])
    assert store.find(str(bert)) is None
    assert (fetch(str(bert)).folder / "model.bin").read_bytes() == whole
    weights.write_bytes(b"\xff" * len(whole))
    with pytest.raises(StudioError, match=r"is damaged.*models remove"):
        load_encoder(str(bert)).sentence_vectors(["a"])


def test_the_draft_of_a_killed_process_is_swept_but_not_that_of_a_living_one(own_store):
    code = "from spokenstudio.pretrained.store import drafting\nwith drafting('a/b'): print(flush=True); input()"
    with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        store.sweep()
        assert len(folders(own_store)) == 1 and not store.stored_models()
        process.kill()
    store.sweep()
    assert not folders(own_store)


def test_whisper_is_converted_into_what_faster_whisper_loads():
    try:
        model = fetch("tiny", ModelKind.WHISPER)
    except StudioError as error:
        pytest.skip(f"needs whisper-tiny: {error}")
    from faster_whisper import WhisperModel

    whisper = WhisperModel(str(model.folder), compute_type="int8", cpu_threads=1)
    config = json.loads((model.folder / "config.json").read_text("utf-8"))
    assert whisper.model.is_multilingual and whisper.hf_tokenizer.token_to_id("<|ja|>") in config["lang_ids"]
    assert (len(config["lang_ids"]), len(config["alignment_heads"]), config["suppress_ids_begin"]) == (
        99,
        6,
        [220, 50257],
    )
