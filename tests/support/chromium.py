import hashlib
import shutil
from base64 import b64encode

from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

# The first is the lightest: it has no window of its own to build for each visitor.
_PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser")
CHROMIUM = next(filter(None, map(shutil.which, _PROGRAMS)), None)
# Loopback under a name that browsers do not trust, like plain HTTP on a farm's own network.
FARM_HOST = "farm.test"
FLAGS = [
    "--enable-unsafe-swiftshader",
    # Nothing else resolves. Blocking requests one by one would switch the browser's cache off.
    f"--host-resolver-rules=MAP {FARM_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
]


def launch(playwright):
    return playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


def launch_trusting(browser_type, certificate):
    """Unlike a dismissed warning, this lets pages under the certificate have a service worker."""
    key = x509.load_pem_x509_certificate(certificate.read_bytes()).public_key()
    digest = hashlib.sha256(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo))
    trust = f"--ignore-certificate-errors-spki-list={b64encode(digest.digest()).decode()}"
    profile = certificate.with_name("profile")  # Chromium heeds the flag only with one.
    return browser_type.launch_persistent_context(
        profile, executable_path=CHROMIUM, args=[*FLAGS, trust]
    )


def share_sign_in(client, page):
    url = str(client.base_url)
    page.context.add_cookies(
        [{"name": n, "value": v, "url": url} for n, v in client.cookies.items()]
    )
