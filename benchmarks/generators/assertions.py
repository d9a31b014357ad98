"""Companies, their staff and their projects, over a schema with inverse and transitive roles.

Projects take in staff of other companies and build on earlier projects, so the data does not fall
apart into one island for each company.
"""

from collections.abc import Iterator
from itertools import count, islice
from random import Random

from benchmarks.generators import owl
from benchmarks.generators.owl import Node, cls, individual, role

SUBCLASSES = {
    "Person": "Employee Contractor",
    "Employee": "Engineer Analyst Clerk Researcher",
    "Unit": "Company Division Team Laboratory",
    "Project": "ResearchProject Product",
    "Document": "Report Patent",
    "Place": "City Region Country Port",
}
ROLES = {  # domain, range and inverse
    "partOf": ("Unit", "Unit", "hasPart"),
    "memberOf": ("Person", "Unit", "hasMember"),
    "below": ("Employee", "Employee", "above"),
    "worksOn": ("Person", "Project", "staffedBy"),
    "buildsOn": ("Project", "Project", "underlies"),
    "wrote": ("Person", "Document", "writtenBy"),
    "basedIn": ("Unit", "Place", "hosts"),
    "within": ("Place", "Place", "contains"),
}
TRANSITIVE = ["partOf", "below", "within", "buildsOn"]
SUBROLES = {"heads": "memberOf", "reportsTo": "below", "leads": "worksOn"}
DEFINITIONS = {  # genus, role and filler
    "Manager": ("Person", "heads", "Unit"),
    "Executive": ("Employee", "above", "Manager"),
    "Inventor": ("Person", "wrote", "Patent"),
    "Scientist": ("Person", "worksOn", "ResearchProject"),
    "InventiveUnit": ("Unit", "hasMember", "Inventor"),
    "ResearchCompany": ("Company", "hasPart", "Laboratory"),
    "AppliedProject": ("Product", "buildsOn", "ResearchProject"),
    "CoastalPlace": ("Place", "contains", "Port"),
}
CITIES = 200


def assertions(size: int, random: Random) -> Iterator[Node]:
    yield from _schema()
    yield from islice(_Economy(random).facts(), size)


def _schema() -> Iterator[Node]:
    for parent, children in SUBCLASSES.items():
        yield from (owl.subclass(cls(child), cls(parent)) for child in children.split())
    yield owl.disjoint(*map(cls, ["Person", "Unit", "Project", "Document", "Place"]))
    for name, (domain, range_, inverse) in ROLES.items():
        yield owl.domain(role(name), cls(domain))
        yield owl.range_(role(name), cls(range_))
        yield owl.inverse(role(name), role(inverse))
    yield from (owl.transitive(role(name)) for name in TRANSITIVE)
    yield from (owl.subrole(role(name), role(parent)) for name, parent in SUBROLES.items())
    for name, (genus, link, filler) in DEFINITIONS.items():
        yield owl.equivalent(cls(name), owl.and_(cls(genus), owl.some(role(link), cls(filler))))
    yield owl.subclass(cls("Employee"), owl.some(role("memberOf"), cls("Unit")))
    yield owl.subclass(cls("Document"), owl.some(role("writtenBy"), cls("Person")))


class _Economy:
    """An endless stream of facts, company by company."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.numbers = count()
        self.cities: list[Node] = []
        self.people: list[Node] = []
        self.projects: list[Node] = []

    def facts(self) -> Iterator[Node]:
        while True:
            if len(self.cities) < CITIES:
                yield from self._country()
            yield from self._unit(0, None, None)

    def _new(self, noun: str) -> Node:
        return individual(f"{noun}{next(self.numbers)}")

    def _typed(self, thing: Node, classes: str) -> Node:
        return owl.instance(cls(self.random.choice(classes.split())), thing)

    def _country(self) -> Iterator[Node]:
        country = self._new("country")
        yield self._typed(country, "Country")
        for region in (self._new("region") for _ in range(3)):
            yield owl.related(role("within"), region, country)
            for city in (self._new("city") for _ in range(3)):
                self.cities.append(city)
                yield self._typed(city, "City City City Port")
                yield owl.related(role("contains"), region, city)

    def _unit(self, level: int, whole: Node | None, boss: Node | None) -> Iterator[Node]:
        """A company, a division or a team, with all that is below it."""
        unit, head = self._new("unit"), self._new("person")
        yield self._typed(unit, ["Company", "Division", "Team " * 19 + "Laboratory"][level])
        yield owl.related(role("basedIn"), unit, self.random.choice(self.cities))
        yield owl.related(role("heads"), head, unit)
        if whole and boss:
            yield owl.related(role("partOf"), unit, whole)
            yield owl.related(role("reportsTo"), head, boss)
        if level < 2:
            for _ in range(self.random.randint(2, 7)):
                yield from self._unit(level + 1, unit, head)
            return
        staff = [self._new("person") for _ in range(self.random.randint(3, 15))]
        self.people += staff
        for person in staff:
            yield from self._person(person, unit, head)
        for _ in range(self.random.randint(1, 3)):
            yield from self._project(staff)

    def _person(self, person: Node, team: Node, boss: Node) -> Iterator[Node]:
        yield ("DataPropertyAssertion", owl.attribute("name"), person, ("Literal", person[1]))
        yield owl.related(role("memberOf"), person, team)
        if self.random.random() < 0.1:
            yield self._typed(person, "Contractor")
            return
        yield owl.related(role("reportsTo"), person, boss)
        if self.random.random() < 0.9:
            yield self._typed(person, SUBCLASSES["Employee"])

    def _project(self, staff: list[Node]) -> Iterator[Node]:
        random, project = self.random, self._new("project")
        yield self._typed(project, "ResearchProject Product Product Product")
        leader, *others = random.sample(staff, random.randint(2, min(len(staff), 6)))
        yield owl.related(role("leads"), leader, project)
        for person in [*others, random.choice(self.people)]:
            yield owl.related(role("worksOn"), person, project)
        if self.projects and random.random() < 0.5:
            yield owl.related(role("buildsOn"), project, random.choice(self.projects))
        self.projects.append(project)
        for document in (self._new("document") for _ in range(random.randint(0, 4))):
            yield self._typed(document, "Report " * 9 + "Patent")
            for author in random.sample([leader, *others], random.randint(1, 2)):
                yield owl.related(role("writtenBy"), document, author)
