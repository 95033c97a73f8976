"""A receiver of webhooks and a push service, on loopback."""

import base64
import hashlib
import hmac
import json
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from tests.support.processes import wait_until


class Receiver:
    """It gives the `answers` in turn, each a status and headers, and then 204."""

    def __init__(self, tls=None):
        self.posts, self.answers, self.may_answer = [], [], threading.Event()
        self.may_answer.set()
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["content-length"]))
                status, headers = receiver.answers.pop(0) if receiver.answers else (204, {})
                received = {name.lower(): value for name, value in self.headers.items()}
                receiver.posts.append(SimpleNamespace(path=self.path, headers=received, body=body))
                receiver.may_answer.wait()
                self.send_response(status)
                for header in headers.items():
                    self.send_header(*header)
                self.end_headers()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.port = self._server.server_port
        self.url = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.may_answer.set()
        self._server.shutdown()
        self._server.server_close()

    def wait_for(self, count, path=None):
        def enough():
            posts = [post for post in self.posts if path in (None, post.path)]
            return len(posts) >= count and posts

        return wait_until(enough, f"{count} deliveries")


def _text(raw):
    return base64.urlsafe_b64encode(raw).decode().rstrip("=")


def _derived(salt, secret, purpose, length):
    key = hmac.digest(salt, secret, hashlib.sha256)
    return hmac.digest(key, purpose + b"\1", hashlib.sha256)[:length]


class PushBrowser:
    """It holds a browser's keys, and decrypts by RFC 8291 without the library that encrypts."""

    def __init__(self, service, path):
        self._service, self._path = service, path
        self._key, self._auth = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        self._point = self._key.public_key().public_bytes(
            Encoding.X962, PublicFormat.UncompressedPoint
        )
        keys = {"p256dh": _text(self._point), "auth": _text(self._auth)}
        self.subscription = {"endpoint": service.url + path, "expirationTime": None, "keys": keys}

    def messages(self, count):
        return [self._decrypted(post.body) for post in self._service.wait_for(count, self._path)]

    def _decrypted(self, body):
        salt, sender, record = body[:16], body[21:86], body[86:]
        senders_key = ec.EllipticCurvePublicKey.from_encoded_point(ec.SECP256R1(), sender)
        shared = self._key.exchange(ec.ECDH(), senders_key)
        secret = _derived(self._auth, shared, b"WebPush: info\0" + self._point + sender, 32)
        key = _derived(salt, secret, b"Content-Encoding: aes128gcm\0", 16)
        nonce = _derived(salt, secret, b"Content-Encoding: nonce\0", 12)
        return json.loads(AESGCM(key).decrypt(nonce, record, None).removesuffix(b"\2"))
