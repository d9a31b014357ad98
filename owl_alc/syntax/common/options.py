"""What the caller of a reader may choose."""

from collections.abc import Callable

from owl_alc.owl.limits import Limits

_DEFAULT_LIMITS = Limits()


class LoadOptions:
    """How to read a document and where to find its imports.

    `annotations` keeps every annotation; without it only `labels` are kept, if that is set.
    `imports` maps an imported IRI to a path or URL. `fetch_imports` lets the imports that are
    found nowhere else be downloaded. `warn` is told of what goes wrong and leaves nothing out.
    """

    def __init__(
        self,
        *,
        limits: Limits = _DEFAULT_LIMITS,
        annotations: bool = False,
        labels: bool = True,
        imports: dict[str, str] | None = None,
        fetch_imports: bool = False,
        warn: Callable[[str], None] = lambda message: None,
    ) -> None:
        self.limits = limits
        self.annotations = annotations
        self.labels = labels
        self.imports = dict(imports or {})
        self.fetch_imports = fetch_imports
        self.warn = warn
        self.is_question = False  # whether to list `Ontology.undeclared`
