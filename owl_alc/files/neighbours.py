"""Finds an ontology by its IRI among the files near another. Each header is read once."""

import os
from collections import deque
from collections.abc import Callable, Iterator

from owl_alc.errors import LimitError, ParseError
from owl_alc.files import headers
from owl_alc.files.archives import EXTENSIONS, unpacked_name
from owl_alc.files.documents import Document
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

# How much one run looks at, beyond the folders of the importing files themselves.
MOST_FOLDERS = 2_000
MOST_FILES = 5_000
MOST_BYTES = 200_000_000

_USUAL = EXTENSIONS | {"", ".txt", ".json"}
_OF_TOOLS = ("node_modules", "site-packages", "__pycache__")


def bare(iri: str) -> str:
    """People add and leave off a final `#` or `/` at will."""
    return iri.rstrip("#/")


class _Folder:
    def __init__(self, path: str) -> None:
        self.subfolders: list[str] = []
        self.by_stem: dict[str, list[str]] = {}  # all files, by their name in lower case
        self.unread: deque[str] = deque()  # those that may hold an ontology
        self.by_iri: dict[str, list[str]] = {}  # by the names in their headers
        self.unclear: list[tuple[str, bytes]] = []  # long ones with no header in this, their start
        try:
            entries = sorted(os.scandir(path or os.curdir), key=lambda entry: entry.name)
        except OSError:
            return
        for entry in entries:
            own = os.path.join(path or (os.curdir if entry.name == "-" else ""), entry.name)
            if os.path.isfile(own):
                stem, extension = _split(entry.name)
                self.by_stem.setdefault(stem, []).append(own)
                if extension in _USUAL and not entry.name.startswith(("catalog-v", ".")):
                    self.unread.append(own)
            elif entry.is_dir(follow_symlinks=False) and entry.name[0] != ".":
                self.subfolders += [own] * (entry.name not in _OF_TOOLS)


class Neighbourhood:
    """`open_whole` gives a path's document, and remembers it."""

    def __init__(
        self, open_whole: Callable[[str], Document], options: LoadOptions, control: Control
    ) -> None:
        self.is_cut_short = False  # by one of the bounds
        self.broken: dict[
            str, Exception
        ] = {}  # by bare IRI, why the file of its name is unreadable
        self._open = open_whole
        self._options = options
        self._control = control
        self._folders: dict[str, _Folder] = {}  # by absolute path
        self._names: dict[str, list[str] | None] = {}  # by path, the bare IRIs in its header
        self._files_left = MOST_FILES
        self._bytes_left = MOST_BYTES

    def beside(self, iri: str, folder: str) -> Document | None:
        return self._find(bare(iri), self._folder(folder), False)

    def around(self, iri: str, folder: str) -> Document | None:
        """In the folders below, and then in those above within its git repository."""
        for path, near in self._outwards(folder):
            if path != folder and (found := self._find(bare(iri), near, True)):
                return found
        return None

    def _folder(self, path: str) -> _Folder:
        self._control.poll()
        key = os.path.abspath(path)
        if key not in self._folders:
            self._folders[key] = _Folder(path)
        return self._folders[key]

    def _outwards(self, start: str) -> Iterator[tuple[str, _Folder]]:
        """Nearest first: the fewest steps up, and then the fewest down."""
        seen: set[str] = set()
        for top in (start, *_above(start)):
            queue = deque([top])
            while queue:
                path = queue.popleft()
                key = os.path.abspath(path)
                if key not in self._folders and len(self._folders) >= MOST_FOLDERS:
                    self.is_cut_short = True
                elif key not in seen:
                    seen.add(key)
                    folder = self._folder(path)
                    yield path, folder
                    queue += folder.subfolders

    def _find(self, iri: str, folder: _Folder, is_bounded: bool) -> Document | None:
        """The files that are named like the IRI come first, and often spare us the others."""
        last = iri.replace(":", "/").replace("#", "/").rpartition("/")[2]
        stem = _split(last)[0]
        for path in folder.by_stem.get(stem, []):
            name = os.path.basename(path)
            if name == last or _split(name)[1] in _USUAL:
                names = self._header(path, folder)
                if (not names or iri in names) and (found := self._confirmed(iri, path, True)):
                    return found
        while folder.unread and iri not in folder.by_iri:
            if is_bounded and min(self._files_left, self._bytes_left) <= 0:
                self.is_cut_short = True
                break
            self._header(folder.unread.popleft(), folder, is_bounded)
        unclear = [path for path, start in folder.unclear if _mentions(start, stem)]
        for path in folder.by_iri.get(iri, []) + unclear:
            if found := self._confirmed(iri, path, False):
                return found
        return self._find(iri, folder, is_bounded) if folder.by_iri.pop(iri, None) else None

    def _confirmed(self, iri: str, path: str, is_namesake: bool) -> Document | None:
        try:
            document = self._open(path)
        except (ParseError, LimitError) as error:
            if is_namesake or iri in (self._names.get(path) or ()):
                self.broken.setdefault(iri, error)
            return None
        return document if iri in map(bare, document.names) else None

    def _header(self, path: str, folder: _Folder, is_counted: bool = False) -> list[str] | None:
        """None if only the whole file will tell."""
        if path not in self._names:
            start = headers.start_of(path, self._control)
            self._files_left -= is_counted
            self._bytes_left -= len(start) * is_counted
            names = self._names[path] = self._names_in(start, path)
            if names is None:
                folder.unclear.append((path, start.replace(b"\0", b"").lower()))
            for name in names or ():
                folder.by_iri.setdefault(name, []).append(path)
        return self._names[path]

    def _names_in(self, start: bytes, path: str) -> list[str] | None:
        # Without its zeros, the ASCII of UTF-16 and UTF-32 reads as that of any other encoding.
        if b"ntology" not in start.replace(b"\0", b""):
            return []
        is_whole = len(start) < headers.SEARCHED
        for cut in (headers.opening, lambda *_: start if is_whole else None):
            try:
                data = cut(start, path)
                header = (
                    None if data is None else Document(path, self._options, self._control, data)
                )
            except (ParseError, LimitError):
                continue
            if header is not None and (header.names or not header.needs_signature):
                return [bare(name) for name in header.names]
        return [] if is_whole else None


def _split(name: str) -> tuple[str, str]:
    stem, extension = os.path.splitext(unpacked_name(name).lower())
    return stem, extension


def _mentions(start: bytes, word: str) -> bool:
    return not word.isascii() or word.encode() in start


def _above(folder: str) -> list[str]:
    """The folders from its parent to the root of its git repository; none if it is in none."""
    found: list[str] = []
    current = os.path.realpath(folder)
    while not os.path.exists(os.path.join(current, ".git")):
        if os.path.dirname(current) == current:
            return []
        current = os.path.dirname(current)
        found.append(current if os.path.isabs(folder) else os.path.relpath(current))
    return ["" if path == os.curdir else path for path in found]
