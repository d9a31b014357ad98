"""An OWL 2 DL reasoner for Python that needs no Java and shows why.

What is exported here is public, and nothing else is. Each name is imported on first use, since
start-up is most of a small run.
"""

TYPE_CHECKING = False  # type checkers take it as true; this spares importing `typing`

if TYPE_CHECKING:
    from owl_alc.adapters.owlready.errors import InconsistentWorldError as InconsistentWorldError
    from owl_alc.collection.classifying import classify_each as classify_each
    from owl_alc.errors import IncompleteWarning as IncompleteWarning
    from owl_alc.errors import InconsistentOntologyError as InconsistentOntologyError
    from owl_alc.errors import LimitError as LimitError
    from owl_alc.errors import NoEvidenceError as NoEvidenceError
    from owl_alc.errors import OwlAlcError as OwlAlcError
    from owl_alc.errors import ParseError as ParseError
    from owl_alc.errors import ReasoningTimeoutError as ReasoningTimeoutError
    from owl_alc.errors import UnknownNameError as UnknownNameError
    from owl_alc.errors import UnsupportedAxiomError as UnsupportedAxiomError
    from owl_alc.evidence.checking.proofs import Step as Step
    from owl_alc.evidence.explanation import Explanation as Explanation
    from owl_alc.evidence.explanation import Justification as Justification
    from owl_alc.evidence.explanation import SourceAxiom as SourceAxiom
    from owl_alc.evidence.models.model import Model as Model
    from owl_alc.evidence.proofs.proof import Proof as Proof
    from owl_alc.evidence.repair import Repair as Repair
    from owl_alc.owl.limits import Limits as Limits
    from owl_alc.owl.literal import Literal as Literal
    from owl_alc.reasoner import Reasoner as Reasoner
    from owl_alc.reports.changes import Change as Change
    from owl_alc.reports.changes import MarkedAxiom as MarkedAxiom
    from owl_alc.reports.comparing import diff as diff
    from owl_alc.reports.difference import Difference as Difference
    from owl_alc.results.classification import Classification as Classification
    from owl_alc.runtime.compiled import COMPILED as COMPILED
    from owl_alc.session.left_out import LeftOut as LeftOut
    from owl_alc.writeback.graphs import infer as infer
    from owl_alc.writeback.installation import install as install
    from owl_alc.writeback.installation import uninstall as uninstall
    from owl_alc.writeback.worlds import sync_reasoner as sync_reasoner
    from owl_alc.writeback.worlds import sync_reasoner_hermit as sync_reasoner_hermit
    from owl_alc.writeback.worlds import sync_reasoner_pellet as sync_reasoner_pellet

__version__ = "0.1.0"

_MODULES = {
    "COMPILED": "runtime.compiled",
    "Change": "reports.changes",
    "Classification": "results.classification",
    "Difference": "reports.difference",
    "Explanation": "evidence.explanation",
    "IncompleteWarning": "errors",
    "InconsistentOntologyError": "errors",
    "InconsistentWorldError": "adapters.owlready.errors",
    "Justification": "evidence.explanation",
    "LeftOut": "session.left_out",
    "LimitError": "errors",
    "Limits": "owl.limits",
    "Literal": "owl.literal",
    "MarkedAxiom": "reports.changes",
    "Model": "evidence.models.model",
    "NoEvidenceError": "errors",
    "OwlAlcError": "errors",
    "ParseError": "errors",
    "Proof": "evidence.proofs.proof",
    "Reasoner": "reasoner",
    "ReasoningTimeoutError": "errors",
    "Repair": "evidence.repair",
    "SourceAxiom": "evidence.explanation",
    "Step": "evidence.checking.proofs",
    "UnknownNameError": "errors",
    "UnsupportedAxiomError": "errors",
    "classify_each": "collection.classifying",
    "diff": "reports.comparing",
    "infer": "writeback.graphs",
    "install": "writeback.installation",
    "sync_reasoner": "writeback.worlds",
    "sync_reasoner_hermit": "writeback.worlds",
    "sync_reasoner_pellet": "writeback.worlds",
    "uninstall": "writeback.installation",
}

if not TYPE_CHECKING:  # hidden, so that a checker still reports a misspelt name
    __all__ = list(_MODULES)

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = __import__(f"{__name__}.{_MODULES[name]}", fromlist=[name])
        value = globals()[name] = getattr(module, name)
        return value

    def __dir__() -> list[str]:
        return [*_MODULES, "__version__"]
