"""A reasoner on a seeded ontology, beside a kernel of its own that is only asked `entails`."""

from functools import cache

from owl_alc import Reasoner
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.tasks.kernel import Kernel
from tests.support import notation as n
from tests.support.generators import generate


class Case:
    """The judge knows an anonymous individual as the name `t:anonymous…`."""

    def __init__(self, axioms, grammar, folder):
        self.axioms, self.grammar = axioms, grammar
        self.path = folder / "case.ofn"
        self.path.write_text(f"Prefix(:=<t:>) Ontology(\n{n.show(*axioms)}\n)", encoding="utf-8")
        self.reasoner = Reasoner(self.path)
        named_axioms = [Axiom(axiom.kind, _named(axiom).args) for axiom in axioms]
        self.judge = Kernel(named_axioms)
        self.names = {kind: n.names(named_axioms, kind) for kind in range(k.DATATYPE + 1)}
        self.follows = cache(lambda kind, *args: self.judge.entails([Axiom(kind, args)]))

    def __repr__(self):
        return n.show(*self.axioms)


def cases(profile, seeds, folder):
    """The consistent ones. Rules would tell a name from the anonymous individual it stands for."""
    for seed in seeds:
        axioms, grammar = generate(profile, seed)
        if any(axiom.kind in (k.RULE, k.HAS_KEY) for axiom in axioms):
            axioms = [Axiom(axiom.kind, _named(axiom).args) for axiom in axioms]
        case = Case(axioms, grammar, folder)
        if case.judge.is_consistent() and not case.judge.fragment.omissions:
            yield case


def _named(term):
    if term.kind == k.ANONYMOUS_INDIVIDUAL:
        return named(k.NAMED_INDIVIDUAL, "t:anonymous" + "".join(filter(str.isalnum, term.text)))
    return Term(term.kind, tuple(map(_named, term.args)), term.text)
