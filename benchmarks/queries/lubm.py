"""The 14 queries of the Lehigh University Benchmark (Guo, Pan and Heflin), from what each asks."""

NAMESPACE = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#"

_UNIVERSITY = "<http://www.University0.edu>"
_DEPARTMENT = "<http://www.Department0.University0.edu>"
_COURSE = "<http://www.Department0.University0.edu/GraduateCourse0>"
_ASSISTANT = "<http://www.Department0.University0.edu/AssistantProfessor0>"
_ASSOCIATE = "<http://www.Department0.University0.edu/AssociateProfessor0>"

# The variables, and the triples.
_QUERIES = [
    ("?x", ["?x a ub:GraduateStudent", f"?x ub:takesCourse {_COURSE}"]),
    (
        "?x ?u ?d",
        [
            *("?x a ub:GraduateStudent", "?u a ub:University", "?d a ub:Department"),
            *("?x ub:memberOf ?d", "?d ub:subOrganizationOf ?u"),
            "?x ub:undergraduateDegreeFrom ?u",
        ],
    ),
    ("?x", ["?x a ub:Publication", f"?x ub:publicationAuthor {_ASSISTANT}"]),
    (
        "?x ?name ?email ?phone",
        [
            *("?x a ub:Professor", f"?x ub:worksFor {_DEPARTMENT}", "?x ub:name ?name"),
            *("?x ub:emailAddress ?email", "?x ub:telephone ?phone"),
        ],
    ),
    ("?x", ["?x a ub:Person", f"?x ub:memberOf {_DEPARTMENT}"]),
    ("?x", ["?x a ub:Student"]),
    (
        "?x ?c",
        [
            *("?x a ub:Student", "?c a ub:Course"),
            *("?x ub:takesCourse ?c", f"{_ASSOCIATE} ub:teacherOf ?c"),
        ],
    ),
    (
        "?x ?d ?email",
        [
            *("?x a ub:Student", "?d a ub:Department", "?x ub:memberOf ?d"),
            *(f"?d ub:subOrganizationOf {_UNIVERSITY}", "?x ub:emailAddress ?email"),
        ],
    ),
    (
        "?x ?f ?c",
        [
            *("?x a ub:Student", "?f a ub:Faculty", "?c a ub:Course"),
            *("?x ub:advisor ?f", "?f ub:teacherOf ?c", "?x ub:takesCourse ?c"),
        ],
    ),
    ("?x", ["?x a ub:Student", f"?x ub:takesCourse {_COURSE}"]),
    ("?x", ["?x a ub:ResearchGroup", f"?x ub:subOrganizationOf {_UNIVERSITY}"]),
    (
        "?x ?d",
        [
            *("?x a ub:Chair", "?d a ub:Department"),
            *("?x ub:worksFor ?d", f"?d ub:subOrganizationOf {_UNIVERSITY}"),
        ],
    ),
    ("?x", ["?x a ub:Person", f"{_UNIVERSITY} ub:hasAlumnus ?x"]),
    ("?x", ["?x a ub:UndergraduateStudent"]),
]

QUERIES = [
    f"PREFIX ub: <{NAMESPACE}>\nSELECT {variables} WHERE {{ {' . '.join(triples)} . }}\n"
    for variables, triples in _QUERIES
]
