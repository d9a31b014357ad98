"""`add`, `remove`, `assuming` and `refresh`: changes to a session's own ontology."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import NamedTuple

from owl_alc.owl.ontology import Omission
from owl_alc.owl.terms import Axiom
from owl_alc.session.edit_matching import Matcher, structure
from owl_alc.session.edit_sources import Material, change_extras, to_add, to_remove
from owl_alc.session.edited_ontology import EditedOntology
from owl_alc.session.left_out import excerpt, placed
from owl_alc.session.reading import Reading, read
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render
from owl_alc.tasks.incremental.revision import Revision
from owl_alc.tasks.kernel import Kernel


class Edit(NamedTuple):
    added: Material
    removed: Material


class Editor:
    """Use it inside a call of its session. A method does all that it is asked to, or nothing."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._revision = Revision(session.ontology.axioms)
        self._matcher = Matcher(self._revision.statements)
        self._reading = self._editable(session.reading)
        self._omissions: list[Omission] = []  # those of the last kernel
        if (earlier := session.revise(self._reading, self._kernel)) is not None:
            self._revision.adopt(earlier)
            self._omissions = earlier.omissions

    def edit(self, add: object = (), remove: object = ()) -> Edit:
        """Remove first, and then add. Returns what has in fact changed."""
        session = self._session
        taken, given = to_remove(session, remove), to_add(session, add)
        removed: dict[Axiom, None] = {}
        for axiom in taken.axioms:
            if not (forms := self._matcher.stated_forms(axiom)):
                text = placed(excerpt(render(axiom, session.names)), axiom.location)
                raise ValueError(f"cannot remove an axiom that is not stated: {text}")
            removed |= dict.fromkeys(forms)
        added: list[Axiom] = []
        for axiom in {structure(axiom): axiom for axiom in given.axioms}.values():
            forms = self._matcher.stated_forms(axiom)
            added += [] if forms else [axiom]
            for form in forms:
                removed.pop(form, None)
        done = self._apply(Edit(Material(added, given.extras), Material([*removed], taken.extras)))
        if session.strict:
            try:
                session.kernel  # noqa: B018 - it refuses to leave anything out
            except BaseException:
                self._undo(done)
                raise
        return done

    @contextmanager
    def assuming(self, add: object, remove: object) -> Iterator[None]:
        """Unlike the other methods, it makes its own calls: the block is no part of them."""
        done, reading = self._session.run(lambda: (self.edit(add, remove), self._reading))
        try:
            yield
        finally:
            if reading is self._reading:  # or else a refresh has undone it
                self._session.run(lambda: self._undo(done))

    def refresh(self) -> None:
        session, revision = self._session, self._revision
        parts = session.source if isinstance(session.source, list | tuple) else [session.source]
        if any(isinstance(part, str | os.PathLike) and os.fsdecode(part) == "-" for part in parts):
            raise ValueError("standard input cannot be read again")
        source = read(session.source, session.options, session.control)
        if session.strict:
            omissions = session.new_kernel(source.ontology.axioms).omissions
            session.report(source.ontology.omissions + omissions)
        earlier, axioms = self._reading, revision.statements.axioms()
        try:
            self._go_over_to(self._editable(source), source.ontology.axioms)
        except BaseException:
            self._go_over_to(earlier, axioms)
            raise
        self._notice(earlier.ontology.omissions, source.ontology.omissions)

    def _go_over_to(self, reading: Reading, axioms: list[Axiom]) -> None:
        self._revision.replace(axioms)
        self._reading, self._matcher = reading, Matcher(self._revision.statements)
        self._session.revise(reading, self._kernel)

    def _undo(self, done: Edit) -> None:
        """As far as later edits have not undone it already."""
        stated = self._revision.statements.has
        back = [axiom for axiom in done.removed.axioms if not stated(axiom)]
        away = [axiom for axiom in done.added.axioms if stated(axiom)]
        self._apply(Edit(Material(back, done.removed.extras), Material(away, done.added.extras)))

    def _apply(self, edit: Edit) -> Edit:
        session, revision, ontology = self._session, self._revision, self._reading.ontology
        (added, new_extras), (removed, old_extras) = edit
        if not (added or removed or new_extras or old_extras):
            return edit
        fields, omissions = dict(vars(ontology)), ontology.omissions
        try:
            if new_extras or old_extras:
                vars(ontology).update({n: copy(v) for n, v in fields.items() if type(v) is dict})
                old_extras = change_extras(ontology, old_extras, False)
                new_extras = change_extras(ontology, new_extras, True)
                session.forget_names()
            session.revise(self._reading, self._kernel)
            for entity in revision.change(added, removed):
                session.names.update(entity, entity in revision.statements.entities())
            self._matcher.follow(added, removed)
        except BaseException:
            vars(ontology).update(fields)
            stated = revision.statements.has
            revision.change([a for a in removed if not stated(a)], [*filter(stated, added)])
            session.forget_names()
            self._matcher = Matcher(revision.statements)
            raise
        self._notice(omissions, ontology.omissions)
        return Edit(Material(added, new_extras), Material(removed, old_extras))

    def _editable(self, source: Reading) -> Reading:
        return Reading(EditedOntology(source.ontology, self._revision), source.host)

    def _kernel(self) -> Kernel:
        kernel = self._revision.kernel(self._session.new_kernel, self._session.control)
        self._notice(self._omissions, kernel.omissions)
        self._omissions = kernel.omissions
        return kernel

    def _notice(self, old: list[Omission], new: list[Omission]) -> None:
        if new is not old and {each.subject for each in new} - {each.subject for each in old}:
            self._session.warn_again()
