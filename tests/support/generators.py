"""Seeded small ontologies: `ontology(profile, seed)`, for each profile in `PROFILES`.

Some profiles cover a logic evenly. The others each aim at a side condition of one technique.
"""

from random import Random

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality
from owl_alc.owl.vocabulary import NOTHING, THING
from tests.support import grammar as logics
from tests.support import notation as n
from tests.support.grammar import Grammar

PROFILES = {}

_COUNTING = logics.SHIQ | {k.OBJECT_MIN_CARDINALITY: 6, k.OBJECT_MAX_CARDINALITY: 9}
_NOMINALS = {k.OBJECT_ONE_OF: 4, k.OBJECT_HAS_VALUE: 4}
_ASSERTIONS = (k.CLASS_ASSERTION, k.OBJECT_PROPERTY_ASSERTION)
_FUNCTIONS = (k.FUNCTIONAL_OBJECT_PROPERTY, k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY)


def generate(profile, seed):
    """The axioms, and the grammar that makes further expressions and axioms over their names."""
    make, logic, sizes = PROFILES[profile]
    grammar = Grammar(Random(f"{profile} {seed}"), logic, **sizes)
    axioms = list(dict.fromkeys(make(grammar)))
    grammar.rng.shuffle(axioms)
    return axioms, grammar


def ontology(profile, seed):
    return generate(profile, seed)[0]


def _profile(logic, **sizes):
    def register(make):
        PROFILES[make.__name__] = (make, logic, sizes)
        return make

    return register


# Whole logics


@_profile(logics.ALC, roles=2)
def alc(g):
    return g.axioms(3, 9)


@_profile(logics.EL, classes=7)
def el(g):
    return g.axioms(6, 16)


@_profile(logics.EL_PLUS_PLUS, classes=7)
def el_plus_plus(g):
    return g.axioms(6, 16)


@_profile(logics.SHIQ)
def shiq(g):
    return g.axioms(4, 11)


@_profile(logics.SROIQ)
def sroiq(g):
    return g.axioms(4, 12)


@_profile(logics.SROIQ | logics.DATA)
def sroiq_d(g):
    return g.axioms(5, 13)


@_profile(logics.SROIQ | logics.DATA | logics.KEYS_AND_RULES)
def keys_and_rules(g):
    facts = g.axioms(2, 5, *_ASSERTIONS, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
    return facts + g.axioms(1, 3, k.HAS_KEY, k.RULE, k.RULE) + g.axioms(1, 6)


# Side conditions


@_profile(_COUNTING, classes=4, roles=2, largest=2)
def blocking(g):
    """Endless paths whose nodes count their parents, and send concepts back to them."""
    axioms = []
    for name in g.classes[: g.pick(2, 3, 4)]:
        step = g.role()
        back = g.pick(n.inverse(step), g.role())
        looking_back = g.pick(
            n.only(back, g.concept(1)),
            n.only(back, n.only(g.role(), g.atom())),
            n.some(back, g.atom()),
            n.at_most(1, back, g.pick(THING, g.atom())),
            n.at_least(2, back, g.atom()),
        )
        axioms += [n.subclass(name, n.some(step, g.name())), n.subclass(g.name(), looking_back)]
    return axioms + g.axioms(0, 2, *_FUNCTIONS, k.SUB_OBJECT_PROPERTY_OF) + g.axioms(0, 2)


@_profile(_COUNTING | _NOMINALS, classes=4, roles=2)
def nominal_introduction(g):
    """Endless paths whose nodes all point at an individual that counts them: the NI rule."""
    spy, link, step = g.individual(), g.role(), g.role()
    first, second = g.name(), g.name()
    bound = n.at_most(g.pick(1, 2, 2, 3), n.inverse(link), g.pick(THING, THING, g.atom()))
    return [
        n.subclass(g.pick(first, first, second, THING), n.some(link, n.one_of(spy))),
        g.pick(n.instance(spy, bound), n.subclass(g.name(), n.only(link, bound))),
        n.subclass(first, g.pick(n.some(step, second), n.at_least(2, step, second))),
        n.subclass(second, n.some(g.role(), n.and_(first, g.atom()))),
        *g.axioms(0, 1, *_FUNCTIONS),
        *g.axioms(0, 1, k.IRREFLEXIVE_OBJECT_PROPERTY, k.ASYMMETRIC_OBJECT_PROPERTY),
        *g.axioms(0, 3),
    ]


@_profile(_COUNTING | {k.OBJECT_HAS_SELF: 1}, roles=3, simple=3, individuals=4)
def merging(g):
    """More neighbours than a bound allows, each with a subtree that a merge prunes."""
    top = g.role()
    links = [top, top, g.role(), g.role()]
    wanted = [n.some(g.pick(*links), g.concept()) for _ in range(g.pick(2, 3, 4))]
    bounds = [n.at_most(g.pick(1, 2), top, g.pick(THING, g.atom())) for _ in range(g.pick(1, 2))]
    crowded = g.name()
    return [
        *(n.subclass(g.pick(crowded, crowded, g.name()), each) for each in wanted + bounds),
        *(n.axiom(k.SUB_OBJECT_PROPERTY_OF, link, top) for link in links[2:] if link != top),
        n.subclass(g.name(), n.some(n.inverse(g.pick(*links)), crowded)),
        n.instance(g.individuals[0], g.pick(crowded, g.atom())),
        *(n.related(g.individuals[0], top, g.individual()) for _ in range(g.pick(0, 2, 3))),
        *g.axioms(0, 3),
    ]


@_profile(_COUNTING | {k.OBJECT_ONE_OF: 1}, classes=4, roles=2, largest=4)
def proxies(g):
    """Successors of one ≥n that bounds and choices force to differ from each other."""
    owner, link, split = g.name(), g.role(), g.atom()
    parts = [
        n.at_least(g.pick(2, 3, 4), link, g.atom()),
        n.at_least(g.pick(1, 2, 3), g.pick(link, g.role()), g.concept(1)),
        n.at_most(g.pick(1, 2, 3), link, split),
        n.at_most(g.pick(1, 2, 3), link, g.pick(n.not_(split), g.concept(1))),
        n.at_most(g.pick(3, 4, 5), link),
        n.only(link, g.concept()),
    ]
    kept = parts[:1] + [part for part in parts[1:] if g.chance(0.7)]
    return [n.subclass(g.pick(owner, owner, g.name()), part) for part in kept] + g.axioms(0, 4)


def _definitions(g):
    """Mostly sole and acyclic, so that they unfold both ways."""
    everything, axioms = g.classes, []
    for index in range(2, len(everything)):
        g.classes = everything if g.chance(0.1) else everything[:index]
        axioms.append(n.equivalent(everything[index], g.concept(g.pick(1, 2))))
    g.classes = everything
    return axioms + g.axioms(0, 4)


@_profile(logics.ALC, classes=7, roles=2)
def definitions(g):
    return _definitions(g)


@_profile(logics.SROIQ, classes=7, largest=2)
def rich_definitions(g):
    return _definitions(g)


@_profile(logics.SHIQ, classes=7, roles=2, largest=2)
def guards(g):
    """Definitions with no exact trigger, on the left of inclusions beside their own conjuncts."""
    everything, axioms = g.classes, []
    g.classes = everything[:3]
    for defined in everything[3:6]:
        inexact = g.pick(n.only(g.role(), g.name()), n.not_(g.name()), n.at_least(2, g.role()))
        parts = [*g.rng.sample(g.classes, g.pick(0, 1, 2, 2)), inexact]
        axioms.append(n.equivalent(defined, g.pick(n.and_, n.and_, n.or_)(*parts)))
        g.classes = [*g.classes, defined]
    g.classes = everything
    for _ in range(g.pick(2, 3, 4)):
        left = n.and_(*g.rng.sample(everything[:6], g.pick(2, 3, 3)))
        axioms.append(n.subclass(g.pick(left, left, n.some(g.role(), left)), g.concept(1)))
    return axioms + g.axioms(1, 2, k.CLASS_ASSERTION) + g.axioms(0, 2)


@_profile(logics.ALC | {k.OBJECT_SOME_VALUES_FROM: 12}, classes=6, roles=2)
def triggers(g):
    """Existentials on the left, which absorption turns into rules that fire upwards."""
    axioms = [n.subclass(g.name(), n.some(g.role(), g.concept(1))) for _ in range(g.pick(2, 3, 4))]
    for _ in range(g.pick(2, 3, 4)):
        condition = n.some(g.role(), g.concept(1))
        condition = g.pick(condition, n.and_(g.atom(), condition))
        axioms.append(n.subclass(condition, g.concept(1)))
    return axioms + g.axioms(0, 3)


@_profile(logics.SROIQ | {k.OBJECT_SOME_VALUES_FROM: 20}, roles=4, simple=1, individuals=4)
def chains(g):
    """Domains, ranges, triggers and negative assertions over roles that chains imply."""
    users = (
        k.OBJECT_PROPERTY_DOMAIN,
        k.OBJECT_PROPERTY_RANGE,
        k.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
    )
    paths = [n.some(g.role(), n.some(g.role(), g.name())) for _ in range(3)]
    return [
        *(g.chain(g.pick(*g.roles[1:])) for _ in range(g.pick(1, 2, 3))),
        *g.axioms(0, 2, k.SUB_OBJECT_PROPERTY_OF, k.TRANSITIVE_OBJECT_PROPERTY),
        *g.axioms(0, 1, k.SYMMETRIC_OBJECT_PROPERTY, k.REFLEXIVE_OBJECT_PROPERTY),
        *g.axioms(1, 2, *users),
        *g.axioms(0, 4, k.OBJECT_PROPERTY_ASSERTION),
        *(n.subclass(g.name(), path) for path in paths),
        n.equivalent(g.name(), n.some(g.role(), g.atom())),
        n.subclass(g.name(), n.only(g.role(), g.atom())),
        *g.axioms(0, 2),
    ]


@_profile(logics.SROIQ | {k.OBJECT_SOME_VALUES_FROM: 10}, classes=8, largest=2)
def sufficiency(g):
    """Mostly Horn, so that saturation settles some classes and defers some successors."""
    axioms = []
    for _ in range(g.rng.randint(5, 11)):
        step = n.some(g.role(), g.name())
        right = g.pick(g.name(), step, step, n.only(g.role(), g.name()), g.concept(1))
        left = g.pick(*[g.name()] * 4, n.and_(g.name(), g.name()), n.some(g.role(), g.name()))
        axioms.append(n.subclass(left, right))
    return axioms + g.axioms(0, 1, *_FUNCTIONS) + g.axioms(1, 3)


@_profile(logics.SROIQ | _NOMINALS, classes=6, individuals=2, largest=2)
def named_successors(g):
    """Successors that are individuals, whose labels saturation takes from the ABox's model."""
    axioms = g.axioms(1, 4, *_ASSERTIONS)
    for _ in range(g.rng.randint(3, 7)):
        link, nominal = g.simple_role(), n.one_of(g.individual())
        filler = g.pick(nominal, nominal, g.name(), THING)
        right = g.pick(
            n.some(g.role(), filler),
            n.some(g.role(), nominal),
            n.only(g.role(), filler),
            g.pick(n.at_least, n.at_most)(g.pick(1, 2), link, g.pick(THING, filler)),
            g.name(),
        )
        left = g.pick(*g.classes[:3] * 2, nominal, n.some(g.role(), filler))
        axioms.append(n.subclass(left, right))
    return axioms + g.axioms(0, 3)


def _shared_successors(g):
    """Many classes lead to the same few successors, in cycles, some of which fail late."""
    fillers = [g.name(), g.name(), n.and_(g.name(), g.atom())]
    axioms = []
    for name in g.classes:
        steps = [n.some(g.role(), g.pick(*fillers)) for _ in range(2)]
        right = g.pick(steps[0], n.or_(*steps), n.or_(steps[0], g.atom()), n.and_(*steps))
        axioms.append(n.subclass(name, g.pick(right, right, g.concept(1))))
    for _ in range(g.pick(2, 3, 4)):
        left = g.pick(g.name(), n.some(g.role(), g.name()), n.and_(g.name(), g.name()))
        axioms.append(n.subclass(left, g.pick(n.only(g.role(), g.concept(1)), g.concept(1))))
    return axioms + g.axioms(0, 2)


@_profile(logics.ALC, classes=7, roles=2)
def cache(g):
    return _shared_successors(g)


@_profile(logics.SROIQ, classes=7, largest=2)
def rich_cache(g):
    return _shared_successors(g)


@_profile(logics.ALC, classes=6, roles=2, individuals=4)
def bottom_sets(g):
    """Clauses that fail only by case analysis, on individuals and on their successors alike."""

    def literal():
        atom = g.pick(g.name(), n.not_(g.name()))
        return g.pick(atom, atom, atom, n.some(g.role(), atom), n.only(g.role(), atom))

    def clause():
        return n.or_(*(literal() for _ in range(g.pick(2, 3))))

    return [
        *(n.subclass(literal(), clause()) for _ in range(g.rng.randint(2, 7))),
        *(n.instance(g.individual(), clause()) for _ in range(g.rng.randint(3, 8))),
        *g.axioms(2, 5, k.OBJECT_PROPERTY_ASSERTION),
    ]


@_profile(logics.SHIQ | _NOMINALS, classes=6, individuals=4, largest=2)
def saved_models(g):
    """Individuals with a choice, and classes whose tests reach them and need the other choice."""
    axioms = [n.instance(g.individual(), n.or_(g.concept(1), g.concept(1))) for _ in range(3)]
    for _ in range(g.pick(2, 3, 4)):
        link, nominal = g.role(), n.one_of(g.individual())
        reach = g.pick(
            nominal,
            n.some(link, nominal),
            n.some(link, n.and_(nominal, g.concept(1))),
            n.and_(n.some(link, nominal), n.only(link, g.concept(1))),
        )
        axioms.append(g.pick(n.subclass, n.subclass, n.equivalent)(g.name(), reach))
    return axioms + g.axioms(1, 3, k.OBJECT_PROPERTY_ASSERTION) + g.axioms(0, 3)


@_profile(logics.SROIQ, classes=4, individuals=4)
def small_domains(g):
    """Classes, or the whole domain, with room for only a few elements."""
    members = n.one_of(*g.rng.sample(g.individuals, g.pick(1, 2, 3)))
    return [n.subclass(g.pick(THING, g.name(), g.concept(1)), members), *g.axioms(3, 8)]


@_profile(
    logics.ALC | {kind: 3 * weight for kind, weight in logics.DATA.items()} | _NOMINALS, roles=1
)
def data(g):
    """Few values to go round, under bounds and disjoint properties."""
    return [*g.axioms(4, 10), n.subclass(n.and_(g.name(), g.concept(1)), NOTHING)]


@_profile(logics.SROIQ | {k.OBJECT_SOME_VALUES_FROM: 20}, classes=10, roles=3, simple=1, largest=2)
def witnesses(g):
    """Parts and wholes in both directions, so that triggers flow down into shared successors."""
    part, other = g.roles[1], g.roles[2]

    def step():
        return n.some(g.pick(part, part, n.inverse(part), n.inverse(part), g.role()), g.name())

    axioms = [n.axiom(k.TRANSITIVE_OBJECT_PROPERTY, part)] * g.chance(0.7)
    axioms += [g.chain(other)] * g.chance(0.5)
    axioms += [n.subclass(g.name(), g.pick(step(), step(), g.name())) for _ in range(g.pick(6, 9))]
    axioms += [n.equivalent(g.name(), n.and_(g.name(), step())) for _ in range(g.pick(2, 3, 4))]
    for _ in range(g.pick(0, 1, 2, 3)):
        axioms.append(
            g.pick(
                n.disjoint(step(), step()),
                n.equivalent(step(), n.or_(step(), step())),
                n.equivalent(g.name(), n.or_(g.name(), g.name())),
                n.subclass(g.name(), n.only(g.role(), g.concept(1))),
                n.subclass(g.name(), n.at_most(g.pick(1, 2), g.simple_role(), g.atom())),
                n.subclass(g.name(), n.at_least(2, g.simple_role(), g.name())),
            )
        )
    return axioms + g.axioms(0, 2)


@_profile(_COUNTING | {k.OBJECT_SOME_VALUES_FROM: 10}, classes=6, roles=3, simple=3, largest=2)
def seats(g):
    """Cycles of counted successors, for some of which the predecessor has to stand in."""
    top = g.roles[0]
    links = [top, n.inverse(top), g.roles[1], n.inverse(g.roles[1]), g.roles[2]]
    axioms = [n.axiom(k.SUB_OBJECT_PROPERTY_OF, g.pick(*links[2:]), g.pick(*links[:2]))]
    for _ in range(g.rng.randint(5, 9)):
        link, filler = g.pick(*links), g.pick(g.name(), g.name(), g.atom(), THING)
        right = g.pick(
            *[n.some(link, filler)] * 4,
            *[n.at_most(g.pick(1, 1, 2), link, filler)] * 2,
            n.at_least(2, link, filler),
            n.only(link, g.atom()),
            g.atom(),
        )
        axioms.append(n.subclass(g.name(), right))
    axioms.append(n.equivalent(g.name(), n.and_(g.name(), n.some(g.pick(*links), g.name()))))
    return axioms + g.axioms(0, 1, *_FUNCTIONS) + g.axioms(0, 2, *_ASSERTIONS)


@_profile(_COUNTING | _NOMINALS, classes=4, roles=2, individuals=5, largest=3)
def plans(g):
    """Bounds on neighbours of which some are named, may be the same, or must be individuals."""
    owner, link, hub = g.name(), g.roles[0], g.individuals[0]
    links = [link, link, g.role()]

    def filler():
        return g.pick(THING, g.atom(), g.atom(), n.one_of(*g.rng.sample(g.individuals, 2)))

    bounds = [n.at_least(g.pick(2, 3), g.pick(*links), filler()) for _ in range(g.pick(1, 2))]
    bounds += [n.at_most(g.pick(1, 2, 3, 4), g.pick(*links), filler()) for _ in range(g.pick(1, 2))]
    members = g.rng.sample(g.individuals, g.pick(2, 3, 4))
    return [
        *(g.pick(n.subclass, n.subclass, n.equivalent)(g.pick(owner, g.name()), b) for b in bounds),
        *[n.axiom(k.SUB_OBJECT_PROPERTY_OF, g.roles[1], link)] * g.chance(0.4),
        *[n.instance(hub, owner)] * g.chance(0.7),
        *(n.related(hub, link, member) for member in members if g.chance(0.6)),
        *(n.instance(member, g.concept(1)) for member in members if g.chance(0.4)),
        *[n.axiom(k.DIFFERENT_INDIVIDUALS, *members)] * g.chance(0.7),
        *[n.subclass(g.name(), n.one_of(*g.rng.sample(g.individuals, 3)))] * g.chance(0.5),
        *[n.subclass(g.name(), n.some(n.inverse(link), owner))] * g.chance(0.3),
        *g.axioms(0, 2),
    ]


@_profile(_COUNTING | _NOMINALS, classes=5, roles=2, individuals=6, largest=2)
def puzzles(g):
    """Different individuals that each take one of a few places, under clues."""
    things, places = g.individuals[:3], g.individuals[g.pick(2, 3, 3, 4) :]
    place, link = g.classes[0], g.roles[0]

    def clue():
        at = n.some(link, n.one_of(g.pick(*places)))
        beside = n.some(link, n.and_(place, g.concept(1)))
        return g.pick(at, n.not_(at), beside, g.atom(), n.one_of(*g.rng.sample(places, 2)))

    return [
        g.pick(n.equivalent, n.subclass)(place, n.one_of(*places)),
        *(n.instance(each, g.pick(*[n.some(link, place)] * 2, place)) for each in things),
        *(n.axiom(k.DIFFERENT_INDIVIDUALS, *own) for own in (things, places) if g.chance(0.85)),
        *(n.axiom(kind, link) for kind in _FUNCTIONS if g.chance(0.7)),
        *(n.instance(g.individual(), n.or_(clue(), clue())) for _ in range(g.pick(1, 3, 5))),
        *(n.equivalent(g.pick(*g.classes[1:]), clue()) for _ in range(g.pick(1, 2))),
        *g.axioms(0, 2),
    ]


def _within(g, prop):
    return Term(k.DATA_SOME_VALUES_FROM, (prop, g.data_range()))


@_profile(logics.ALC | logics.DATA, classes=7, roles=1)
def watched_values(g):
    """Overlapping ranges on the left, and values that lie in them, beside them or across them."""
    axioms = []
    for name in g.classes[:4]:
        within = _within(g, g.data_property())
        left = g.pick(within, n.and_(g.name(), within), n.some(g.role(), within))
        axioms.append(g.pick(n.equivalent, n.equivalent, n.subclass)(left, name))
    for _ in range(3):
        right = g.pick(_within(g, g.data_property()), g.concept(1), g.atom())
        axioms.append(n.subclass(g.name(), right))
    kinds = (k.FUNCTIONAL_DATA_PROPERTY, k.SUB_DATA_PROPERTY_OF, k.DATA_PROPERTY_RANGE)
    facts = g.axioms(0, 3, k.DATA_PROPERTY_ASSERTION, k.CLASS_ASSERTION)
    return axioms + g.axioms(0, 2, *kinds) + facts + g.axioms(0, 2)


@_profile(logics.ALC | logics.DATA, classes=4, roles=1, individuals=4)
def keyed_values(g):
    """Different individuals with a key, and few values to go round."""
    prop, keyed = g.data_properties[0], g.name()

    def few():
        values = tuple(map(n.integer, g.rng.sample(range(4), g.pick(1, 2, 3))))
        return Term(k.DATA_SOME_VALUES_FROM, (prop, Term(k.DATA_ONE_OF, values)))

    return [
        n.axiom(k.HAS_KEY, g.pick(keyed, THING), prop),
        n.axiom(k.DIFFERENT_INDIVIDUALS, *g.rng.sample(g.individuals, g.pick(3, 4))),
        *(
            n.instance(each, n.and_(g.pick(keyed, keyed, g.atom()), few()))
            for each in g.individuals
        ),
        n.equivalent(g.name(), g.pick(few(), _within(g, prop))),
        *g.axioms(0, 1, k.FUNCTIONAL_DATA_PROPERTY),
        *g.axioms(0, 2),
    ]


@_profile(logics.ALC | logics.DATA, classes=7, roles=1)
def counted_values(g):
    """Several values among few, of which one may have to lie in a watched range."""

    def few():
        values = tuple(map(n.integer, g.rng.sample(range(4), g.pick(1, 2, 3, 4))))
        return g.pick(Term(k.DATA_ONE_OF, values), Term(k.DATA_ONE_OF, values), g.data_range())

    def some():
        return Term(k.DATA_SOME_VALUES_FROM, (g.data_property(), few()))

    def several():
        return cardinality(k.DATA_MIN_CARDINALITY, g.pick(2, 2, 3), g.data_property(), few())

    return [
        *(g.pick(n.equivalent, n.subclass)(some(), name) for name in g.classes[:3]),
        *(g.pick(n.equivalent, n.subclass)(name, several()) for name in g.classes[3:6]),
        n.instance(g.individual(), several()),
        *g.axioms(0, 1, k.SUB_DATA_PROPERTY_OF, k.DATA_PROPERTY_RANGE),
        *g.axioms(0, 2),
    ]


@_profile(logics.SROIQ | {k.OBJECT_SOME_VALUES_FROM: 20}, roles=5, simple=2, individuals=4)
def covered_chains(g):
    """Chains that others cover, through sub-roles, equivalent roles and named inverses."""
    first, second, low, middle, top = g.roles
    twin = g.pick(k.SUB_OBJECT_PROPERTY_OF, k.EQUIVALENT_OBJECT_PROPERTIES)
    paths = [n.some(g.role(), n.some(g.role(), g.name())) for _ in range(4)]
    return [
        n.axiom(g.pick(twin, k.INVERSE_OBJECT_PROPERTIES), first, second),
        *(n.axiom(k.SUB_OBJECT_PROPERTY_OF, *pair) for pair in [(low, middle), (middle, top)]),
        *(g.chain(g.pick(low, low, middle, top)) for _ in range(g.pick(2, 3, 4))),
        *g.axioms(0, 1, k.TRANSITIVE_OBJECT_PROPERTY, k.OBJECT_PROPERTY_DOMAIN),
        *g.axioms(2, 5, k.OBJECT_PROPERTY_ASSERTION),
        *g.axioms(0, 2, k.CLASS_ASSERTION),
        *(n.subclass(g.name(), path) for path in paths),
        *(n.equivalent(g.name(), n.some(g.pick(middle, top), g.atom())) for _ in range(2)),
    ]


@_profile(_COUNTING | _NOMINALS | logics.KEYS_AND_RULES, roles=2, individuals=6, largest=2)
def told_apart(g):
    """Neighbours that differ only by their classes or by a key, and places that a key fills."""
    hub, *members = g.individuals
    link, at, place = g.roles[0], g.roles[1], g.classes[4]
    return [
        n.disjoint(*g.classes[: g.pick(2, 3, 4)]),
        *(n.instance(member, g.pick(*g.classes[:4])) for member in members if g.chance(0.8)),
        *(n.related(hub, link, member) for member in members if g.chance(0.85)),
        g.pick(
            n.equivalent(g.name(), n.at_least(g.pick(2, 3, 4), link)),
            n.instance(hub, n.at_most(g.pick(2, 3, 4), link)),
        ),
        n.subclass(place, n.one_of(*members[g.pick(2, 3) :])),
        *(n.instance(each, n.some(at, place)) for each in g.individuals[:3] if g.chance(0.9)),
        *[n.axiom(k.DIFFERENT_INDIVIDUALS, *g.individuals[:3])] * g.chance(0.7),
        *[n.axiom(k.HAS_KEY, g.pick(THING, THING, g.name()), at)] * g.chance(0.7),
        *g.axioms(0, 1),
    ]
