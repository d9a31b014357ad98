"""SWRL rules and keys to the engine's rules."""

from owl_alc.engine import safe_rules as r
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import ANY_LITERAL
from owl_alc.prepare.absorption import Absorber
from owl_alc.prepare.swrl.layout import RuleLayout
from owl_alc.prepare.translation import Translator


def key_as_rule(key: Axiom) -> Axiom:
    """Named instances of the class that share a value of each property are the same."""
    pair = named(k.VARIABLE, "x"), named(k.VARIABLE, "y")
    body = [Term(k.CLASS_ATOM, (key.args[0], each)) for each in pair]
    # Data properties are joined first, as fewer individuals tend to share one of their values.
    for index, prop in enumerate(sorted(key.args[1:], key=lambda p: p.kind != k.DATA_PROPERTY)):
        kind = k.DATA_PROPERTY_ATOM if prop.kind == k.DATA_PROPERTY else k.OBJECT_PROPERTY_ATOM
        body += [Term(kind, (prop, each, named(k.VARIABLE, str(index)))) for each in pair]
    head = Term(k.HEAD, (Term(k.SAME_INDIVIDUAL_ATOM, pair),))
    return Axiom(k.RULE, (Term(k.BODY, tuple(body)), head))


def roll_up_values(body: tuple[Term, ...], head: tuple[Term, ...]) -> list[Term]:
    """P(x, v) ∧ D(v), with no other use of v, is (∃P.D)(x). So the value need not be known."""
    atoms = list(body)
    for atom in body:
        value = atom.args[-1] if atom.kind == k.DATA_PROPERTY_ATOM else None
        if value is None or value.kind != k.VARIABLE:
            continue
        others = [other for other in (*body, *head) if value in other.args and other is not atom]
        if all(other.kind == k.DATA_RANGE_ATOM and other not in head for other in others):
            ranges = (ANY_LITERAL, *(other.args[0] for other in others))
            filler = Term(k.DATA_INTERSECTION_OF, ranges) if others else ANY_LITERAL
            some = Term(k.DATA_SOME_VALUES_FROM, (atom.args[0], filler))
            atoms = [other for other in atoms if value not in other.args]
            atoms.append(Term(k.CLASS_ATOM, (some, atom.args[1])))
    return atoms


class RuleCompiler:
    """Rules only read labels and edges, so what a body asks for is first made to show there.

    A class C is read through a fresh M with C ⊑ M. A property R that is not simple is read
    through a fresh S: each individual a sends a mark along its R-paths, and an individual with
    that mark is an S-neighbour of a.
    """

    def __init__(self, translator: Translator, absorber: Absorber, rules: dict[int, Axiom]) -> None:
        """Compile the rules and keys, given by source, before the role box is closed."""
        self.translator = translator
        self.absorber = absorber
        self.kb = translator.kb
        self._is_named = self.kb.concepts.new_atom()
        self._markers: dict[int, int] = {}
        self._readers: dict[int, int] = {}
        for source, axiom in rules.items():
            self.kb.source = source
            self._add(axiom)

    def _add(self, axiom: Axiom) -> None:
        body, head = (key_as_rule(axiom) if axiom.kind == k.HAS_KEY else axiom).args
        atoms = roll_up_values(body.args, head.args)
        layout = RuleLayout(atoms, list(head.args), self.kb.source, self.translator, self._is_named)
        layout.rule.body += [self._readable(premise) for premise in layout.premises]
        self.kb.rules.append(layout.rule)

    def finish(self) -> None:
        """Call once the role box is closed, and before the TBox is absorbed."""
        kb = self.kb
        individuals = [n for n, name in enumerate(self.translator.individual_names) if name]
        for individual in individuals:
            kb.assert_class(individual, self._is_named)
        for role, reader in self._readers.items():
            if not kb.roles.is_simple[role]:
                self._follow_paths(role, reader)
        role_of = {reader: role for role, reader in self._readers.items()}
        for rule in kb.rules:
            kb.source = rule.source
            for index, atom in enumerate(rule.body):
                if atom.kind == r.VALUE:
                    kb.rule_roles.update(kb.roles.subs.items(atom.predicate))
                elif atom.kind == r.LINK and kb.roles.is_simple[role_of[atom.predicate]]:
                    rule.body[index] = r.Atom(
                        r.LINK, role_of[atom.predicate], atom.left, atom.right
                    )
            for atom in rule.head:
                if atom.kind == r.INSTANCE:
                    kb.admit(atom.predicate)

    def _follow_paths(self, role: int, reader: int) -> None:
        kb, concepts = self.kb, self.kb.concepts
        is_individual = concepts.new_atom()
        for individual, nominal in enumerate(kb.nominals):
            mark = concepts.new_atom()
            kb.assert_class(individual, is_individual)
            kb.assert_class(individual, concepts.all(role, mark))
            kb.add_pair_rule(mark, is_individual, concepts.some(reader ^ 1, nominal))

    def _readable(self, premise: r.Atom) -> r.Atom:
        if premise.kind == r.VALUE:
            self.translator.restricted.add(premise.predicate)
            return premise
        shown = self._reader if premise.kind == r.LINK else self._marker
        return r.Atom(premise.kind, shown(premise.predicate), premise.left, premise.right)

    def _marker(self, concept: int) -> int:
        if concept not in self._markers:
            self._markers[concept] = self.kb.concepts.new_atom()
            self.absorber.add_inclusion(concept, self._markers[concept])
        return self._markers[concept]

    def _reader(self, role: int) -> int:
        if role not in self._readers:
            self._readers[role] = self.kb.roles.new(False)
        return self._readers[role]
