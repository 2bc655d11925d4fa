import hashlib
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib import import_module

import pytest

from spokenstudio.pretrained.store import FOLDER_VARIABLE
from tests.tiny_models import write_bert


@pytest.fixture(autouse=True)
def own_store(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "store"))
    return tmp_path / "store"


@pytest.fixture
def bert(tmp_path):
    return write_bert(tmp_path / "bert")


class Hub(BaseHTTPRequestHandler):
    """As much of the hub as its client needs for a download. `server.revisions` holds folders, the latest last."""

    def do_GET(self):
        self.server.requests.append((self.command, self.path, self.headers["User-Agent"]))
        if self.server.is_down:
            return
        parts = self.path.partition("?")[0].strip("/").split("/")
        if parts[:4] == ["api", "models", "own", "bert"]:
            revision = parts[5] if len(parts) > 5 else list(self.server.revisions)[-1]
            files = [{"rfilename": path.name} for path in self.server.revisions[revision].iterdir()]
            self.answer(200, json.dumps({"id": "own/bert", "sha": revision, "siblings": files}).encode())
        elif parts[:3] == ["own", "bert", "resolve"]:
            body = (self.server.revisions[parts[3]] / parts[4]).read_bytes()
            self.answer(200, body, {"X-Repo-Commit": parts[3], "ETag": hashlib.sha1(body).hexdigest()})
        else:
            self.answer(404, b"{}", {"X-Error-Code": "RepoNotFound"})

    do_HEAD = do_GET

    def answer(self, status, body, headers=()):
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **dict(headers)}.items():
            self.send_header(name, value)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(bert, tmp_path, monkeypatch):
    """A hub of our own on this machine, which holds `own/bert`."""
    import_module("spokenstudio.pretrained.hub")  # Before the client, whose settings it gives.
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        server.revisions, server.requests, server.is_down = {"a" * 40: bert}, [], False
        address, constants = f"http://127.0.0.1:{server.server_port}", import_module("huggingface_hub.constants")
        monkeypatch.setattr(constants, "ENDPOINT", address)
        monkeypatch.setattr(
            constants, "HUGGINGFACE_CO_URL_TEMPLATE", address + "/{repo_id}/resolve/{revision}/{filename}"
        )
        monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "hub"))
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr(constants, "HF_HUB_DISABLE_IMPLICIT_TOKEN", True)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
