"""A model hub of the tests' own, on this machine."""

import hashlib
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Hub(BaseHTTPRequestHandler):
    """As much of the hub as its client needs for a download. `server.revisions` holds folders, the latest last."""

    def do_GET(self):
        self.server.requests.append((self.command, self.path, self.headers["User-Agent"]))
        if self.server.is_down:
            return
        parts = self.path.partition("?")[0].strip("/").split("/")
        if parts[:4] == ["api", "models", "own", "bert"]:
            revision = parts[-1] if parts[-1] in self.server.revisions else list(self.server.revisions)[-1]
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


@contextmanager
def serving(folder):
    """Serve a folder as the model `own/bert`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Hub) as server:
        server.revisions, server.requests, server.is_down = {"a" * 40: folder}, [], False
        server.address = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
