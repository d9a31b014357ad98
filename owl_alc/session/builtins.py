"""A user's own built-ins, put into the rules that name them."""

from collections.abc import Callable, Mapping

from owl_alc.datatypes.builtins import BoundName
from owl_alc.datatypes.builtins.users import Results, UserFunction
from owl_alc.errors import OwlAlcError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.session.left_out import excerpt


class UserBuiltins:
    """Each goes by its IRI, or by a name with one of the ontology's prefixes."""

    def __init__(self, functions: Mapping[str, Callable[..., object]]) -> None:
        if not isinstance(functions, Mapping):
            raise TypeError(f"builtins maps IRIs to functions, unlike {type(functions).__name__}")
        for name, function in functions.items():
            if not isinstance(name, str) or not callable(function):
                raise TypeError(f"builtins maps IRIs to functions, not {name!r} to {function!r}")
        self._functions = {str(name): function for name, function in functions.items()}
        self._results: dict[str, Results] = {}  # by IRI, shared by all rules and kernels

    def bound(self, axioms: list[Axiom], ontology: Ontology) -> list[Axiom]:
        """Equal axioms, whose rules have the functions."""
        functions = dict(self._functions)
        for name, function in self._functions.items():
            prefix, _, local = name.partition(":")
            if prefix in ontology.prefixes:
                functions.setdefault(ontology.prefixes[prefix] + local, function)
        return [
            self._rule(axiom, functions, ontology) if axiom.kind == k.RULE else axiom
            for axiom in axioms
        ]

    def _rule(
        self, rule: Axiom, functions: dict[str, Callable[..., object]], ontology: Ontology
    ) -> Axiom:
        def bound(atom: Term) -> Term:
            iri = str(atom.text)
            if atom.kind != k.BUILT_IN_ATOM or iri not in functions:
                return atom

            def failure(arguments: list[object], error: Exception) -> Exception:
                from owl_alc.session.blame import with_rule

                given = excerpt(", ".join(map(repr, arguments)))
                message = f"the built-in <{iri}> failed on ({given}): {error!r}"
                return OwlAlcError(with_rule(message, rule, ontology))

            name = BoundName(iri)
            name.builtin = UserFunction(functions[iri], self._results.setdefault(iri, {}), failure)
            return Term(atom.kind, atom.args, name)

        body = Term(k.BODY, tuple(map(bound, rule.args[0].args)))
        return Axiom(rule.kind, (body, rule.args[1]), rule.annotations, rule.source, rule.line)
