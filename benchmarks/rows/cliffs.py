"""The rows on what a plain tableau cannot answer: the generated kinds, and the logic "el"."""

import sys
from dataclasses import replace
from random import Random
from xml.etree.ElementTree import ParseError

from benchmarks import answers, elk, konclude
from benchmarks.duel import Duel, is_steady
from benchmarks.generators import cliffs, owl
from benchmarks.generators.cliffs.problem import Problem
from benchmarks.process import DONE, HERE, Program, Series, classify, probe
from benchmarks.report import Cost, ratio, shown, tally
from benchmarks.rows.context import Context

TABLE = "Hard kinds of modelling"
SIZES = {  # the smaller of two; the other is ten times that
    "anatomy": 300,
    "counting": 30,
    "puzzle": 90,
    "data": 500,
    "joins": 2_000,
    "questions": 5_000,
}
PEER_TIMEOUT = 10.0  # seconds
RIGHT = "as expected"


def kinds(context: Context) -> None:
    for kind, smaller in SIZES.items():
        size = max(round(smaller * context.scale), 1)
        problems = {f"{kind}-{n}": cliffs.KINDS[kind](n, Random(0)) for n in (size, 10 * size)}
        programs = [_ours(context, name, problem) for name, problem in problems.items()]
        duels = []
        for name, ours in zip(problems, context.bench.race(*programs), strict=True):
            peer, remark = _peer(context, name, problems[name])
            duels.append(Duel(name, Cost.of(ours), peer, _verdict(ours, problems[name]) + remark))
            context.record(TABLE, duels[-1])
        small, large = duels
        growth = ratio(large.ours.seconds, small.ours.seconds)
        outcome = tally([duel.verdict for duel in duels]), int(large.ours.seconds is None)
        context.target(f"{large.name}, time", f"ours on {small.name}", growth, 12.0, *outcome)


def _ours(context: Context, name: str, problem: Problem) -> Program:
    path = context.bench.scratch / f"{name}.ofn"
    owl.write(problem.axioms, path)
    if not problem.questions:
        return classify(path)
    texts = [question.text for question in problem.questions]
    return Program([sys.executable, "-P", str(HERE / "ask.py"), str(path), *texts])


def _verdict(ours: Series, problem: Problem) -> str:
    if not ours.done:
        return "unchecked"
    if not is_steady(ours):
        return "DIFFER: between our own runs"
    answer = ours.runs[0].json()
    if answer.get("members", []) != problem.members():
        return "DIFFER: from the known instances"
    verdict = answers.verdict(answers.our_facts(answer), problem.facts())
    return RIGHT if verdict == answers.AGREE else verdict


def _peer(context: Context, name: str, problem: Problem) -> tuple[Cost, str]:
    """Its cost, and a remark if its answer is wrong. It gets each question as a defined class."""
    if not context.has_konclude:
        return Cost("not installed"), ""
    asked = {owl.cls(f"Question{n}"): question for n, question in enumerate(problem.questions)}
    definitions = [owl.equivalent(cls, question.expression) for cls, question in asked.items()]
    path = context.bench.scratch / f"{name}.owx"
    owl.write(problem.axioms + definitions, path)
    if konclude.ignores_part(path):
        return Cost("ignores rules"), ""
    realise = konclude.has_individuals(path)
    bench = replace(context.bench, timeout=min(context.bench.timeout, PEER_TIMEOUT))
    (series,) = bench.race(konclude.program(path, realise=realise))
    if not series.done:
        return Cost.of(series), ""
    try:
        theirs = konclude.facts(path, series.runs[:1])
    except (OSError, ParseError):
        return Cost("wrote no answer"), ""
    right = problem.facts()
    right |= {("type", owl.iri(a), owl.iri(cls)) for cls in asked for a in asked[cls].members}
    wrong = [fact for fact in right ^ theirs if fact[0] == "type" or not realise]
    return Cost.of(series), f"; the peer errs on {len(wrong):,} facts" if wrong else ""


def el(context: Context) -> None:
    """Whole processes on the same file, which is converted if it has imports or another syntax."""
    entry = max(context.entries, key=lambda entry: entry.path.stat().st_size)
    work, bench, path = f"`classify --logic el` on {entry.name}", context.bench, entry.path
    if (reason := elk.why_missing(context.elk)) or context.elk is None:
        context.skip(work, elk.NAME, reason)
        return
    if not konclude.can_read(path):
        path = bench.scratch / f"converted-{entry.name}.owx"
        if bench.run(probe("convert", entry.path, path)).outcome != DONE:
            context.skip(work, elk.NAME, "the file could not be converted")
            return
    programs = classify(path, "--logic", "el"), elk.program(path, context.elk, bench.scratch)
    ours, peer = bench.race(*programs)
    verdict = "unchecked"
    if ours.done and peer.done:
        verdict = elk.verdict(ours.runs[0].json(), list(elk.links(peer.runs[0])))
    name = f"{elk.NAME} {elk.version(context.elk)} ({_time(peer)})"
    slowdown = ratio(ours.seconds, peer.seconds)
    context.target(f"{work} ({_time(ours)})", name, slowdown, 1 / 5, verdict, int(not ours.done))


def _time(series: Series) -> str:
    return f"{shown(series.seconds)} s" if series.done else series.outcome
