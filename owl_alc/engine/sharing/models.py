"""The fixpoint over witnesses, and the questions that it answers.

When the queue is empty, each witness that has not failed has a complete label with all its inputs,
and successors that have not failed, whose inputs hold its demands and whose sends it has.
Unravelled, that is a model. The queue does get empty, since sends, hot inputs and failures only
grow, inputs shrink only when one turns hot, and there is a bound on the number of witnesses.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from owl_alc.engine.saturation.context import Context
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.label import GUESS
from owl_alc.engine.sharing.solver import Solver
from owl_alc.engine.sharing.witness import NOTHING, Pool, Witness

_MOST_GROWTHS: Final = 24


@final
class SharedModels:
    def __init__(self, saturation: Saturation) -> None:
        self.saturation: Final = saturation
        self.pool: Final = Pool(saturation)
        self.solves: i64 = 0
        self.solver: Solver | None = None
        self._queue: list[Witness] = []
        self._queued_roots: list[Witness] = []
        self._roots: list[Witness] = []

    def root(self, context: Context, given: vec[i64]) -> Witness:
        """An element with a context's concept and some more. It is solved by the next `settle`."""
        root = Witness(context, self.pool.edges.none, given, NOTHING)
        self._roots.append(root)
        self._enqueue(root)
        return root

    def with_demands(self, first: Witness, demands: vec[i64]) -> Witness:
        """The solved variant of a witness that has the demands; it may have failed."""
        if first.failed:
            return first
        wanted = first.edge.encode(demands)
        while True:
            witness = self.pool.for_demands(first, wanted)
            if witness.failed or (witness.is_started and wanted & witness.inputs == wanted):
                return witness
            self._demand(witness, wanted)
            self.settle()

    def settle(self) -> None:
        """Go round by round, so that a witness is solved once for all who want more of it.

        Nothing waits for a root, so the roots wait until all else is at rest.
        """
        control = self.saturation.closure.control
        while self._queue or self._queued_roots:
            if self._queue:
                due, self._queue = self._queue, []
            else:
                due, self._queued_roots = self._queued_roots, []
            for witness in due:
                witness.is_queued = False
                if not witness.failed:
                    self._solve(witness)
                    if self.solves & 15 == 0:
                        control.poll()
        for root in self._roots:
            root.is_final = True
        self._roots = []

    def _enqueue(self, witness: Witness) -> None:
        witness.is_started = True
        if not (witness.is_queued or witness.is_final):
            witness.is_queued = True
            (self._queued_roots if witness.edge is self.pool.edges.none else self._queue).append(
                witness
            )

    def _demand(self, witness: Witness, demands: int) -> None:
        inputs = witness.inputs | demands
        if inputs != witness.inputs or not witness.is_started:
            witness.inputs = inputs
            self._enqueue(witness)

    def _solve(self, witness: Witness) -> None:
        self.solves += 1
        solver = self.solver = self.solver or Solver(self.pool, witness)
        solver.solve(witness)
        label = solver.label
        if len(label.generators) > witness.most_generators:
            witness.most_generators = len(label.generators)
            witness.growths += 1
            if witness.growths > _MOST_GROWTHS and label.conflict is None:
                label.conflict = GUESS  # sharing feeds on itself, where a tree would stay small
        if label.culprits != 0:
            self._split(witness, label.culprits >> 1)
        elif label.conflict is not None:
            witness.failed, witness.refuted = True, label.conflict == 0
            self._tell_users(witness)
        else:
            self._keep(witness, solver)

    def _split(self, witness: Witness, hot: int) -> None:
        """Send away the users that demand a hot input, and begin again with the others."""
        witness.hot |= hot
        witness.inputs = 0
        users, witness.users = witness.users, {}
        for user, demands in users.items():
            if demands & hot != 0:
                self._enqueue(user)
            elif not (user.is_final or user.failed):
                witness.users[user] = demands
                witness.inputs |= demands
        self._enqueue(witness)

    def _tell_users(self, witness: Witness) -> None:
        for user in witness.users:
            self._enqueue(user)

    def _keep(self, witness: Witness, solver: Solver) -> None:
        label = solver.label
        for old in witness.successors:
            if old not in solver.links:
                old.users.pop(witness, None)
        witness.successors = vec[Witness](list(solver.links))
        for target, demands in solver.links.items():
            target.users[witness] = demands
            self._demand(target, demands)
        witness.certain, witness.chosen = vec[i32](), vec[i32]()
        for index in range(len(label.facts)):
            if label.grounds[index] == 0:
                witness.certain = append(witness.certain, i32(label.facts[index]))
            else:
                witness.chosen = append(witness.chosen, i32(label.facts[index]))
        if len(label.sends) > 0:
            lemmas = {int(concept) for concept in witness.lemmas}
            wishes = {int(concept) for concept in witness.wishes}
            for index in range(len(label.sends)):
                (lemmas if label.send_grounds[index] == 0 else wishes).add(label.sends[index])
            witness.lemmas = vec[i64](sorted(lemmas))
            witness.wishes = vec[i64](sorted(wishes - lemmas))
            self._tell_users(witness)
