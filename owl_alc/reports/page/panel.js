// The panel beside the tree.

/** All that is known of one entity, with the justification of each marked link. */
class Panel {
  constructor(hierarchy, goTo) {
    this.hierarchy = hierarchy;
    this.goTo = goTo;
  }

  show(entity) {
    const { hierarchy } = this;
    const above = hierarchy.above(entity).flatMap((parent) => hierarchy.equals(parent));
    const below = hierarchy.children(entity).flatMap((child) => hierarchy.equals(child));
    const lost = (hierarchy.factsOf.get(entity) ?? []).filter((fact) => fact.status === "lost");
    const link = (target) => this.link(entity, target);
    const parents = hierarchy.isEmpty(entity) ? "Unsatisfiable: equivalent to" : "Parents";
    byId("panel").replaceChildren(
      make("h3", "", hierarchy.names[entity]),
      make("p", "iri", address(hierarchy.iris[entity])),
      ...(hierarchy.labels[entity] ? [make("p", "note", hierarchy.labels[entity].join(" · "))] : []),
      ...this.part("Equivalent to", hierarchy.equals(entity).slice(1), link),
      ...this.part(hierarchy.isIndividual(entity) ? "Types" : parents, above.sort(hierarchy.order), link),
      ...this.part("Lost", lost, (fact) => this.line(withKeywords(fact.text), [fact])),
      ...this.names("Subclasses", below.filter((each) => !hierarchy.isIndividual(each))),
      ...this.names("Individuals", below.filter((each) => hierarchy.isIndividual(each))),
    );
    byId("panel").scrollTop = 0;
  }

  part(title, items, draw, className = "") {
    if (!items.length) return [];
    const more = items.length > PAGE && make("p", "note", `and ${(items.length - PAGE).toLocaleString("en")} more`);
    return [make("h4", "", title), make("div", className, ...items.slice(0, PAGE).map(draw), more)];
  }

  names(title, entities) {
    return this.part(title, entities, (entity) => this.name(entity), "names");
  }

  name(entity) {
    return button("name", this.hierarchy.names[entity], () => this.goTo(entity));
  }

  link(entity, target) {
    return this.line(this.name(target), this.hierarchy.links(entity, target));
  }

  line(label, facts) {
    const why = facts.find((fact) => fact.why)?.why;
    const reason = why ? this.axioms(why) : make("p", "note", "The budget ran out before this was justified; owl-alc explain does it.");
    const heading = make("div", "line", label, ...statuses(facts).map((status) => badge(status)));
    return make("div", "", heading, facts.length && reason);
  }

  axioms(numbers) {
    const rows = numbers.map((number) => {
      const [text, place, mark] = this.hierarchy.axioms[number];
      const kind = { "+": "added", "-": "removed" }[mark];
      return make("li", kind, make("span", "mark", mark), withKeywords(text), make("span", "place", place));
    });
    return make("ul", "axioms", ...rows);
  }
}
