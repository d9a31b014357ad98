"""Paths, URLs and `file:` IRIs, and how messages name them."""

import os
import re

STDIN = "-"

_URI_CHARACTERS = "/:abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.~-"
# A password should have its `/`, `?` and `#` escaped. If it has not, it is still no port number.
_CREDENTIALS = r"(?is)(https?://)(?:([^/?#]*)|([^/?#:\[]*:(?![0-9]*(?:[/?#]|$))[^@]*))@(.*)"


def split_credentials(location: str) -> tuple[str, str]:
    """A URL without its `user:password@`, and those two. Anything else stays as it is."""
    found = re.match(_CREDENTIALS, location) if "@" in location else None
    return (found[1] + found[4], found[2] or found[3] or "") if found else (location, "")


def origin(url: str) -> str:
    """The scheme, host and port."""
    return "/".join(re.split("[/?#]", split_credentials(url)[0], maxsplit=3)[:3]).lower()


def is_url(location: str) -> bool:
    return location[:8].lower().startswith(("http://", "https://"))


def file_iri(path: str) -> str:
    full = "/" + os.path.abspath(path).replace(os.sep, "/").lstrip("/")
    if full.strip(_URI_CHARACTERS):
        from urllib.parse import quote

        full = quote(os.fsencode(full), safe="/:")
    return "file://" + full


def local_path(location: str) -> str:
    """The path of a `file:` IRI. Anything else stays as it is."""
    if not location.startswith("file:") or os.path.exists(location):
        return location
    from urllib.parse import unquote

    path = location.removeprefix("file:").removeprefix("//localhost").partition("#")[0]
    if path.startswith("//") and (not path.startswith("///") or path.startswith("////")):
        return location  # it names another machine
    path = unquote(path.removeprefix("//"), errors="surrogateescape")
    return path[1:] if os.name == "nt" and path[2:3] == ":" else path


def printable(location: str) -> str:
    """The name for messages, without a password, or a byte that is not text."""
    if location == STDIN:
        return "<stdin>"
    return split_credentials(location)[0].encode("utf-8", "backslashreplace").decode("utf-8")
