"""The content of an `rdf:parseType="Literal"` element, as exclusive canonical XML."""


def escape_text(text: str) -> str:
    return _escape_markup(text).replace(">", "&gt;")


def escape_attribute(text: str) -> str:
    return _escape_markup(text).replace('"', "&quot;").replace("\t", "&#x9;").replace("\n", "&#xA;")


def _escape_markup(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\r", "&#xD;")


class XmlLiteral:
    def __init__(self, namespaces: dict[str, str]) -> None:
        self._parts: list[str] = []
        # For each open element: its name, the namespaces in force, and those written so far.
        self._open: list[tuple[str, dict[str, str], dict[str, str]]] = [("", namespaces, {})]

    def start(self, name: str, attributes: list[str]) -> None:
        _, namespaces, written = self._open[-1]
        plain: dict[str, str] = {}
        for key, value in zip(attributes[::2], attributes[1::2], strict=True):
            if key == "xmlns" or key.startswith("xmlns:"):
                namespaces = namespaces | {key[len("xmlns:") :]: value}
            else:
                plain[key] = value
        self._parts.append("<" + name)
        # An element declares the namespaces that it uses itself, unless an outer one has.
        for prefix in sorted({_prefix(name), *[_prefix(key) for key in plain if ":" in key]}):
            namespace = namespaces.get(prefix, "")
            if prefix != "xml" and namespace != written.get(prefix, ""):
                written = written | {prefix: namespace}
                self._attribute(f"xmlns:{prefix}" if prefix else "xmlns", namespace)
        order = [
            (namespaces.get(_prefix(key), "") if ":" in key else "", key.rpartition(":")[2], key)
            for key in plain
        ]
        for _, _, key in sorted(order):
            self._attribute(key, plain[key])
        self._parts.append(">")
        self._open.append((name, namespaces, written))

    def characters(self, text: str) -> None:
        self._parts.append(escape_text(text))

    def end(self) -> bool:
        """Close an element. False if it is the one that holds the literal."""
        name = self._open.pop()[0]
        if name:
            self._parts.append(f"</{name}>")
        return bool(name)

    def text(self) -> str:
        return "".join(self._parts)

    def _attribute(self, name: str, value: str) -> None:
        self._parts.append(f' {name}="{escape_attribute(value)}"')


def _prefix(name: str) -> str:
    return name.rpartition(":")[0]


def is_content(text: str) -> bool:
    """Whether the text is well formed as an element's content, with nothing that readers drop."""
    from xml.parsers import expat

    try:
        expat.ParserCreate(namespace_separator=" ").Parse(f"<x>{text}</x>", True)
    except (expat.ExpatError, UnicodeError):
        return False
    return "<!--" not in text and "<?" not in text
