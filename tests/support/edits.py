"""Random walks of edits, with a fresh kernel's answers to compare at each step."""

import gc
from random import Random
from types import FunctionType, ModuleType

from owl_alc.errors import InconsistentOntologyError, ReasoningTimeoutError, UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.tasks import hierarchy, questions
from owl_alc.tasks.incremental.revision import Revision
from owl_alc.tasks.kernel import Kernel
from tests.support import grammar as logics
from tests.support import notation as n
from tests.support.generators import PROFILES, generate
from tests.support.grammar import Grammar
from tests.support.semantics import value_of

ASSERTIONS = [k.CLASS_ASSERTION] * 2 + [k.OBJECT_PROPERTY_ASSERTION] * 3

_CODE = (type, ModuleType, FunctionType, int)
_HORN = logics.EL | {k.OBJECT_INVERSE_OF: 1, k.OBJECT_ALL_VALUES_FROM: 2, k.OBJECT_UNION_OF: 0}
# Few axioms and many individuals, so that an edit reaches only some of them.
SPARSE = {
    "sparse el": logics.EL,
    "sparse horn": _HORN | {k.INVERSE_OBJECT_PROPERTIES: 2, k.ASYMMETRIC_OBJECT_PROPERTY: 1},
    "sparse functional": _HORN | {k.FUNCTIONAL_OBJECT_PROPERTY: 8, k.SAME_INDIVIDUAL: 1},
    "sparse alc": logics.ALC,
    "sparse sroiq": logics.SROIQ,
    "sparse data": logics.EL | {kind: 2 * weight for kind, weight in logics.DATA.items()},
    "sparse rules": logics.EL | logics.DATA | {k.RULE: 30, k.OBJECT_INVERSE_OF: 1},
}
WALKS = [*SPARSE, *PROFILES]


def start(profile, seed):
    """Axioms, and the grammar of further ones."""
    if profile in PROFILES:
        return generate(profile, seed)
    g = Grammar(Random(f"{profile} {seed}"), SPARSE[profile], classes=6, largest=2)
    g.individuals = [n.individual(f"i{number}") for number in range(7)]
    axioms = g.axioms(2, 7) + [assertion(g) for _ in range(g.rng.randint(5, 14))]
    return list(dict.fromkeys(axioms)), g


def assertion(g):
    if k.DATA_PROPERTY_ASSERTION in g.logic and g.chance(0.25):
        return g.axiom(k.DATA_PROPERTY_ASSERTION)
    kind = g.pick(*ASSERTIONS)
    return n.instance(g.individual(), g.name()) if kind == k.CLASS_ASSERTION else g.axiom(kind)


def random_edit(g, axioms, is_consistent):
    """What to add and what to remove."""
    count = g.pick(1, 1, 1, 2, 3)
    removals = sum(g.chance(0.45 if is_consistent else 0.85) for _ in range(count))
    new = [assertion(g) if g.chance(0.6) else g.axiom() for _ in range(count - removals)]
    if g.chance(0.05):
        new.append(n.axiom(k.DECLARATION, g.pick(g.name(), g.individual(), g.roles[0])))
    added = [axiom for axiom in dict.fromkeys(new) if axiom not in axioms]
    return added, g.rng.sample(axioms, min(removals, len(axioms)))


def random_question(g, standing):
    """A name, and a function of a kernel. `standing` has classes that are asked about often."""
    prop, subject = g.role(), g.individual().text
    cls, data = g.pick(g.name(), *standing), g.data_property()
    claim = g.pick(g.axiom(), assertion(g), n.instance(g.individual(), g.concept()))
    claim = g.pick(claim, claim, n.subclass(g.name(), g.name()))
    if claim.kind in (k.RULE, k.DATATYPE_DEFINITION, k.HAS_KEY):
        claim = assertion(g)
    options = {
        "consistent": lambda kernel: kernel.is_consistent(),
        "classes": lambda kernel: _hierarchy(kernel.taxonomy()),
        "types": lambda kernel: hierarchy.direct_types(kernel.taxonomy(), kernel.types()),
        f"entails {n.show(claim)}": lambda kernel: kernel.entails([claim]),
        f"satisfiable {n.show(cls)}": lambda kernel: kernel.is_satisfiable(cls),
        f"instances {n.show(cls)}": lambda kernel: kernel.instances(cls),
        f"around {n.show(cls)}": lambda kernel: _around(questions.class_place(kernel, cls)),
        f"values {n.show(prop)}": lambda kernel: _filled(kernel.object_values(prop)),
        f"values {n.show(prop)} {subject}": lambda kernel: kernel.object_values(prop, subject),
        "same": lambda kernel: kernel.same_individuals(),
        f"same as {subject}": lambda kernel: kernel.same_as(subject),
        "properties": lambda kernel: _hierarchy(kernel.property_taxonomy(k.OBJECT_PROPERTY)),
        "omissions": lambda kernel: [(each.subject, each.reason) for each in kernel.omissions],
    }
    if k.DATA_HAS_VALUE in g.logic:
        options |= {
            f"data {data.text}": lambda kernel: _values(kernel.data_values(data)),
            f"data {data.text} {subject}": lambda kernel: _spelt(kernel.data_values(data, subject)),
            "data properties": lambda kernel: _hierarchy(kernel.property_taxonomy(k.DATA_PROPERTY)),
        }
    names = list(options)
    name = g.pick(*names, "types", "types", "classes", names[3], names[3])
    return name, options[name]


def _hierarchy(taxonomy):
    return sorted(taxonomy.groups), taxonomy.groups[:2], hierarchy.direct_parents(taxonomy)


def _around(place):
    return place.equivalents(), place.above(True), place.below(True)


def _filled(answers):
    return {iri: found for iri, found in answers.items() if found}


def _values(answers):
    return {iri: set(map(value_of, literals)) for iri, literals in _filled(answers).items()}


def _spelt(answers):
    return {iri: set(literals) for iri, literals in _filled(answers).items()}


def outcome(ask, kernel):
    try:
        return ask(kernel)
    except (InconsistentOntologyError, UnsupportedAxiomError) as error:
        return type(error)


class Fuse(Control):
    """Runs out of time at a given poll."""

    polls_left = -1

    def poll(self):
        self.polls_left -= 1
        if self.polls_left == 0:
            raise ReasoningTimeoutError("the fuse has blown")
        super().poll()


def walk(profile, seed, steps, logic="full", seconds=20):
    """Compare with a fresh kernel after each edit. Returns the last kernel's statistics."""
    axioms, g = start(profile, seed)
    standing = [g.concept(1), Term(k.OBJECT_SOME_VALUES_FROM, (g.role(), g.name()))]
    control, story = Fuse(), [n.show(*axioms)]

    def make(axioms):
        return Kernel(axioms, logic, control)

    revision, fresh = Revision(axioms), make(axioms)
    control.start(seconds)
    outcome(random_question(g, standing)[1], fresh)
    revision.adopt(fresh)
    for _ in range(steps):
        added, removed = random_edit(g, revision.statements.axioms(), fresh.is_consistent())
        story += [*("+ " + n.show(a) for a in added), *("- " + n.show(a) for a in removed)]
        revision.change(added, removed)
        fresh, kernel = make(revision.statements.axioms()), None
        for _ in range(g.pick(0, 1, 2, 3)):
            name, ask = random_question(g, standing)
            story.append("? " + name)
            control.polls_left = g.pick(*[-1] * 20, 1, 2, 3, 5, 8)
            try:
                kernel = kernel or revision.kernel(make, control)
                found = outcome(ask, kernel)
            except ReasoningTimeoutError:
                if control.polls_left:
                    raise
                story.append("timed out")
                continue
            finally:
                control.polls_left = -1
            assert found == (expected := outcome(ask, fresh)), "\n".join(
                [*story, "now:", n.show(*fresh.fragment.axioms), f"{found}", f"{expected}"]
            )
    return revision.kernel(make, control).statistics()


def reachable(root):
    """The data that an object keeps alive."""
    found, todo = {}, [root]
    while todo:
        if id(each := todo.pop()) not in found and not isinstance(each, _CODE):
            found[id(each)] = each
            todo += gc.get_referents(each) + (list(each) if isinstance(each, dict) else [])
    return list(found.values())
