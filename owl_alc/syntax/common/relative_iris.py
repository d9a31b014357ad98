"""Resolves relative IRIs, as in section 5.2 of RFC 3986.

`urllib.parse.urljoin` is slow to import, knows only some schemes, and drops an empty fragment.
"""


def is_absolute(iri: str) -> bool:
    if iri.startswith(("http:", "https:")):
        return True
    scheme, colon, _ = iri.partition(":")
    return bool(colon and scheme) and not ("/" in scheme or "#" in scheme or "?" in scheme)


def resolve(base: str, reference: str) -> str:
    """An absolute reference stays as it is, and so does any if there is no base."""
    if not base or is_absolute(reference):
        return reference
    document = base.partition("#")[0]
    if reference.startswith("#") or not reference:
        return document + reference
    scheme, authority, base_path = _parts(document.partition("?")[0])
    path = reference.partition("#")[0].partition("?")[0]
    ending = reference[len(path) :]
    if not path:
        return scheme + authority + base_path + ending
    if path.startswith("//"):
        _, authority, path = _parts(path)
    elif not path.startswith("/"):
        folder = "/" if authority and not base_path else base_path[: base_path.rfind("/") + 1]
        path = folder + path
    return scheme + authority + _without_dot_segments(path) + ending


def _parts(address: str) -> tuple[str, str, str]:
    """The scheme with its `:`, the authority with its `//`, and the path."""
    start = address.find(":") + 1 if is_absolute(address) else 0
    end = start
    if address[start : start + 2] == "//":
        slash = address.find("/", start + 2)
        end = slash if slash >= 0 else len(address)
    return address[:start], address[start:end], address[end:]


def _without_dot_segments(path: str) -> str:
    if "/." not in path and not path.startswith("."):
        return path
    root = "/" if path.startswith("/") else ""
    segments = path[len(root) :].split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == ".." and kept:
            kept.pop()
        elif segment not in (".", ".."):
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return root + "/".join(kept)
