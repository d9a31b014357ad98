"""Resolves relative IRIs."""


def is_absolute(iri: str) -> bool:
    if iri.startswith("http://"):
        return True
    scheme, colon, _ = iri.partition(":")
    return bool(colon and scheme) and not ("/" in scheme or "#" in scheme or "?" in scheme)


def resolve(base: str, reference: str) -> str:
    """RFC 3986, section 5.2. Without a base, the reference stays as it is."""
    if not base or is_absolute(reference):
        return reference
    if reference.startswith("#") or not reference:
        return base.partition("#")[0] + reference
    from urllib.parse import urljoin  # slow to import, and rarely needed

    # urljoin knows only some schemes, and drops an empty fragment.
    scheme, colon, rest = base.partition(":") if is_absolute(base) else ("", "", base)
    path, hash_sign, fragment = reference.partition("#")
    try:
        joined = urljoin(rest, path)
    except ValueError:
        joined = rest + path
    return scheme + colon + joined + hash_sign + fragment
