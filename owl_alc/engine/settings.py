"""The off switches of the optimisations. None of them changes an answer."""

from typing import final


@final
class Settings:
    def __init__(
        self,
        *,
        absorption: bool = True,
        lazy_unfolding: bool = True,
        backjumping: bool = True,
        semantic_branching: bool = True,
        propagation: bool = True,
        learning: bool = True,
        unsat_cache: bool = True,
        sat_cache: bool = True,
        saturation: bool = True,
        ordering: bool = True,
        value_triggers: bool = True,
        sharing: bool = True,
        common_subsumers: bool = True,
        composition: bool = True,
        model_reading: bool = True,
        selective_joins: bool = True,
        arithmetic: bool = True,
        nogoods: bool = True,
        grounding: bool = True,
        all_different: bool = True,
        trimming: bool = True,
        eager: bool = False,
    ) -> None:
        self.absorption = absorption  # general inclusions become triggered rules
        self.lazy_unfolding = lazy_unfolding  # A ⊑ C and A ≡ C wait for A, or for ¬A
        self.backjumping = backjumping  # a clash skips the choices that it does not depend on
        self.semantic_branching = semantic_branching  # a failed choice adds its negation
        self.propagation = propagation  # a disjunction with one disjunct left needs no choice
        self.learning = learning  # clauses at the first unique implication point, and restarts
        self.unsat_cache = unsat_cache  # the cores of failed successors are kept as ⊥-sets
        self.sat_cache = sat_cache  # finished subtrees are kept as blockers
        self.saturation = saturation  # the pass without choices that runs before the tableau
        self.ordering = ordering  # choices by cost and activity, not in the order of interning
        self.value_triggers = value_triggers  # ∃P.W on the left is looked up by the value
        self.sharing = sharing  # models with shared witnesses, for what saturation leaves open
        self.common_subsumers = common_subsumers  # saturation adds what all disjuncts imply
        self.composition = composition  # a definition that has been met is not unfolded again
        self.model_reading = model_reading  # questions about individuals start from the saved model
        self.selective_joins = selective_joins  # the fewest rows first, within numeric bounds
        self.arithmetic = arithmetic  # counting by integer programming, and by existing neighbours
        self.nogoods = nogoods  # clauses over the facts of several individuals are kept
        self.grounding = grounding  # a successor that must be an individual is a choice among them
        self.all_different = all_different  # x ≠ a gives x : ¬{a}, and Hall's condition is checked
        self.trimming = trimming  # automata leave out the chains and sub-roles that others cover
        # Not a switch: for tests, it brings in at once what otherwise waits for a hard case.
        self.eager = eager
