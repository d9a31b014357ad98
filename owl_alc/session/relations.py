"""The existential relations between classes, from and into the user's names."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from owl_alc.errors import UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.session.session import Session
from owl_alc.session.user_terms import property_expression
from owl_alc.tasks.queries.answers import Answers


def relations(session: Session, properties: object, direct: bool) -> list[tuple[Any, Any, Any]]:
    """`properties` is one, several, or None for all."""
    host, source = session.host, session.entailments
    given: dict[Term, object] = dict.fromkeys(source.vocabulary.own((k.OBJECT_PROPERTY,)))
    if properties is not None:
        is_one = isinstance(properties, str | type) or not isinstance(properties, Iterable)
        several: Any = [properties] if is_one else properties
        given = {property_expression(session, each): each for each in several}
    for prop in given:
        if prop.kind == k.DATA_PROPERTY:
            name = session.names.display(prop.text)
            raise UnknownNameError(f"{name} is a data property, and relates no classes")
        if prop.kind == k.OBJECT_PROPERTY:
            given[prop] = prop.text if host is None else host.entity(prop)
    order = sorted(given, key=lambda prop: ((prop.args or (prop,))[0].text, prop.kind))
    found = Answers(source).relations(order, [given[prop] for prop in order], direct)
    if host is None:
        return found
    entity = cache(lambda iri: host.entity(named(k.CLASS, iri)))
    return [(entity(cls), prop, entity(filler)) for cls, prop, filler in found]
