// The page's data, and the questions that are put to it.

const TOP = 0;
const BOTTOM = 1;

/** Entities are numbered, classes first. A node is a group of equivalent classes. */
class Hierarchy {
  constructor(data) {
    Object.assign(this, data);
    this.classCount = this.names.length - this.types.length;
    this.nodeOf = [];
    this.below = this.groups.map(() => []); // an entity for each subclass and individual
    this.groups.forEach((group, node) => {
      for (const entity of group) this.nodeOf[entity] = node;
    });
    this.thing = this.iris.indexOf("http://www.w3.org/2002/07/owl#Thing");
    this.nothing = this.iris.indexOf("http://www.w3.org/2002/07/owl#Nothing");
    this.groups.forEach((group, node) => {
      for (const parent of this.parents[node]) this.below[parent].push(group[0]);
    });
    this.types.forEach((nodes, place) => {
      for (const node of nodes) this.below[node].push(this.classCount + place);
    });
    this.below[BOTTOM] = this.groups[BOTTOM].filter((entity) => entity !== this.nothing);
    this.factsOf = new Map();
    for (const [subject, target, status, why, text] of this.facts) {
      this.note(subject, { target, status, why, text });
      const isMutual = status === "new" && this.nodeOf[subject] === this.nodeOf[target];
      if (isMutual && target !== this.nothing) this.note(target, { target: subject, status, why });
    }
    const collator = new Intl.Collator("en", { numeric: true });
    this.order = (a, b) =>
      this.isIndividual(a) - this.isIndividual(b) || collator.compare(this.names[a], this.names[b]);
  }

  note(subject, fact) {
    if (!this.factsOf.has(subject)) this.factsOf.set(subject, []);
    this.factsOf.get(subject).push(fact);
  }

  isIndividual(entity) {
    return entity >= this.classCount;
  }

  isEmpty(entity) {
    return this.nodeOf[entity] === BOTTOM;
  }

  /** The entity and its equivalents. Each unsatisfiable class stands alone. */
  equals(entity) {
    if (this.isIndividual(entity) || this.isEmpty(entity)) return [entity];
    return [entity, ...this.groups[this.nodeOf[entity]].filter((other) => other !== entity)];
  }

  /** The entity that has the rows of its group. */
  leader(entity) {
    if (this.isIndividual(entity) || this.isEmpty(entity)) return entity;
    return this.nodeOf[entity] === TOP ? this.thing : this.groups[this.nodeOf[entity]][0];
  }

  above(entity) {
    if (this.isEmpty(entity)) return entity === this.nothing ? [] : [this.nothing];
    const nodes = this.types[entity - this.classCount] ?? this.parents[this.nodeOf[entity]];
    return nodes.map((node) => this.leader(this.groups[node][0]));
  }

  childCount(entity) {
    const hasNone = this.isIndividual(entity) || (this.isEmpty(entity) && entity !== this.nothing);
    return hasNone ? 0 : this.below[this.nodeOf[entity]].length;
  }

  children(entity) {
    return this.childCount(entity) ? this.below[this.nodeOf[entity]].sort(this.order) : [];
  }

  /** What is marked of the entity's link with a class. A change comes before an inference. */
  links(entity, target) {
    return (this.factsOf.get(entity) ?? []).filter((f) => f.status !== "lost" && f.target === target);
  }

  /** The badges of a row: for its link with the parent, or with any if there is none. */
  statuses(entity, parent) {
    const nodes = parent === undefined ? null : [this.nodeOf[parent], this.nodeOf[entity]];
    const facts = this.equals(entity).flatMap((each) => this.factsOf.get(each) ?? []);
    const shown = facts.filter(
      (fact) => fact.status === "lost" || !nodes || nodes.includes(this.nodeOf[fact.target]),
    );
    return statuses(shown);
  }

  /** Whole names first, then those that begin with the text, then any label or IRI that has it. */
  search(text) {
    this.keys ??= this.names.map((name, entity) =>
      ["", name, ...(this.labels[entity] ?? []), this.iris[entity], ""].join("\n").toLowerCase(),
    );
    const sought = text.toLowerCase();
    const identifier = sought.replace(/^(\w+):(\w+)$/, "$1_$2"); // as OBO writes it: GO:0008150
    const ranks = [[], [], []];
    this.keys.forEach((key, entity) => {
      if (!key.includes(sought) && !key.includes(identifier)) return;
      ranks[key.includes(`\n${sought}\n`) ? 0 : key.includes(`\n${sought}`) ? 1 : 2].push(entity);
    });
    const byLength = (a, b) => this.names[a].length - this.names[b].length;
    return ranks.flatMap((entities) => entities.sort(byLength));
  }
}
