// Draws the hierarchy from the page's data. Whatever comes from there goes into text nodes only.
"use strict";

const TOP = 0;
const BOTTOM = 1;
const PAGE = 200; // rows that one list adds at a time
const MOST_UNFOLDED = 5000; // rows
const BADGES = { new: "inferred", gained: "gained", lost: "lost" };
const WORD = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|<[^<>\s]*>|[^\s(),{}[\]]+/g;
const KEYWORDS = new Set(
  `SubClassOf EquivalentTo DisjointWith DisjointUnionOf SubPropertyOf InverseOf Domain Range Type
  SameAs DifferentFrom HasKey and or not some only value min max exactly Self inverse`.split(/\s+/),
);

const byId = (id) => document.getElementById(id);

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

function button(className, text, action) {
  const element = make("button", className, text);
  element.type = "button";
  element.addEventListener("click", action);
  return element;
}

function withKeywords(text) {
  const parts = [];
  let done = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (KEYWORDS.has(word)) {
      parts.push(text.slice(done, index), make("i", "", word));
      done = index + word.length;
    }
  }
  return make("code", "", ...parts, text.slice(done));
}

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

/** The rows are siblings, and exist only while they can be seen. */
class Tree {
  constructor(hierarchy, onSelect) {
    this.hierarchy = hierarchy;
    this.onSelect = onSelect;
    this.element = byId("tree");
    this.sought = "";
    this.element.addEventListener("click", (event) => this.clicked(event));
    this.element.addEventListener("dblclick", (event) => {
      if (!event.target.closest(".twist")) this.toggle(event.target.closest(".row"));
    });
    this.element.addEventListener("keydown", (event) => this.pressed(event));
  }

  showRoots() {
    const { thing, nothing } = this.hierarchy;
    this.showList(this.hierarchy.childCount(nothing) ? [nothing, thing] : [thing], "");
    const top = this.element.lastChild;
    if (this.hierarchy.childCount(nothing) <= 5 && top.previousSibling) this.unfold(top.previousSibling);
    this.unfold(top);
  }

  showList(entities, sought) {
    this.sought = sought.toLowerCase();
    this.element.replaceChildren(...this.rows(entities, undefined, 1));
    this.element.scrollTop = 0;
    this.current = this.element.firstChild;
    if (this.current) this.current.tabIndex = 0;
  }

  rows(entities, parent, level) {
    const rows = entities.slice(0, PAGE).map((entity) => this.row(entity, parent, level));
    if (entities.length > PAGE) {
      const text = `${(entities.length - PAGE).toLocaleString("en")} more…`;
      const more = this.item(level, "more", make("span", "title", text));
      more.rest = () => this.rows(entities.slice(PAGE), parent, level);
      rows.push(more);
    }
    return rows;
  }

  item(level, className, ...children) {
    const row = make("div", `row ${className}`, make("span", "twist"), ...children);
    Object.assign(row, { level, tabIndex: -1 });
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", level);
    row.style.setProperty("--level", level);
    return row;
  }

  row(entity, parent, level) {
    const { hierarchy } = this;
    const title = hierarchy.equals(entity).map((each) => hierarchy.names[each]).join(" ≡ ");
    const count = hierarchy.childCount(entity);
    const kind = hierarchy.isIndividual(entity) ? "individual" : hierarchy.isEmpty(entity) ? "empty" : "";
    const size = count.toLocaleString("en") + (entity === hierarchy.nothing ? " unsatisfiable" : "");
    const row = this.item(
      level,
      kind,
      make("span", "title", ...this.highlighted(title)),
      count && make("small", "", size),
      ...hierarchy.statuses(entity, parent).map((status) => badge(status, status === "lost" && "lost a link")),
    );
    row.entity = entity;
    if (count) row.setAttribute("aria-expanded", "false");
    return row;
  }

  highlighted(title) {
    const start = this.sought ? title.toLowerCase().indexOf(this.sought) : -1;
    const end = start + this.sought.length;
    if (start < 0) return [title];
    return [title.slice(0, start), make("mark", "", title.slice(start, end)), title.slice(end)];
  }

  unfold(row) {
    if (row.getAttribute("aria-expanded") !== "false") return;
    row.setAttribute("aria-expanded", "true");
    row.after(...this.rows(this.hierarchy.children(row.entity), row.entity, row.level + 1));
  }

  fold(row) {
    row.setAttribute("aria-expanded", "false");
    while (row.nextSibling?.level > row.level) row.nextSibling.remove();
    if (!this.current.isConnected) this.select(row);
  }

  toggle(row) {
    if (row?.getAttribute("aria-expanded") === "true") this.fold(row);
    else if (row) this.unfold(row);
  }

  /** Level by level, so that a large hierarchy stops at an even depth. Whether all is unfolded. */
  unfoldAll(most) {
    for (;;) {
      const folded = [...this.element.querySelectorAll('[aria-expanded="false"]')];
      const added = folded.reduce((n, row) => n + Math.min(PAGE, this.hierarchy.childCount(row.entity)), 0);
      if (!added || this.element.childElementCount + added > most) return !added;
      folded.forEach((row) => this.unfold(row));
    }
  }

  extend(more) {
    const rows = more.rest();
    more.replaceWith(...rows);
    return rows[0];
  }

  /** Unfold the path through the first parent of each class. */
  reveal(entity) {
    const path = [this.hierarchy.leader(entity)];
    for (let above; (above = this.hierarchy.above(path[0])).length; ) path.unshift(above[0]);
    let row = this.element.firstChild;
    path.forEach((step, depth) => {
      while (row && (row.entity !== step || row.level !== depth + 1)) {
        row = row.rest && row.level === depth + 1 ? this.extend(row) : row.nextSibling;
      }
      if (row && depth + 1 < path.length) this.unfold(row);
    });
    if (row) this.select(row, entity);
    else this.onSelect(entity);
    if (row) this.element.scrollTop += offset(row, this.element);
  }

  select(row, entity = row.entity) {
    this.current.tabIndex = -1;
    this.current.removeAttribute("aria-selected");
    this.current = row;
    row.tabIndex = 0;
    row.setAttribute("aria-selected", "true");
    if (!row.rest) this.onSelect(entity);
  }

  focus(row) {
    if (!row) return;
    this.select(row);
    row.focus();
  }

  clicked(event) {
    const row = event.target.closest(".row");
    if (!row) return;
    this.focus(row.rest ? this.extend(row) : row);
    if (event.target.closest(".twist") && !row.rest) this.toggle(row);
  }

  pressed(event) {
    const row = this.current;
    const state = row.getAttribute("aria-expanded");
    const activate = () => (row.rest ? this.focus(this.extend(row)) : this.toggle(row));
    const action = {
      ArrowDown: () => this.focus(row.nextSibling),
      ArrowUp: () => this.focus(row.previousSibling),
      ArrowRight: () => (state === "true" ? this.focus(row.nextSibling) : this.unfold(row)),
      ArrowLeft: () => (state === "true" ? this.fold(row) : this.focus(parentRow(row))),
      Home: () => this.focus(this.element.firstChild),
      End: () => this.focus(this.element.lastChild),
      Enter: activate,
      " ": activate,
    }[event.key];
    if (action && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  }
}

function parentRow(row) {
  let other = row;
  while (other && other.level >= row.level) other = other.previousSibling;
  return other;
}

/** How far to scroll so that the row is in the middle, or 0 if it can be seen. */
function offset(row, box) {
  const distance = row.getBoundingClientRect().top - box.getBoundingClientRect().top;
  return distance >= 0 && distance < box.clientHeight - 30 ? 0 : distance - box.clientHeight / 2;
}

/** Each once. That a link is gained says more than that it is inferred. */
function statuses(facts) {
  const found = new Set(facts.map((fact) => fact.status));
  if (found.has("gained")) found.delete("new");
  return [...found];
}

function badge(status, text) {
  return make("span", `badge ${status}`, text || BADGES[status]);
}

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

/** Only an address on the web becomes a link. */
function address(iri) {
  if (!/^https?:\/\//i.test(iri)) return iri;
  return Object.assign(make("a", "", iri), { href: iri, rel: "noopener noreferrer", target: "_blank" });
}

function browse(hierarchy) {
  const [search, marked, status] = ["search", "marked", "status"].map(byId);
  const panel = new Panel(hierarchy, goTo);
  const tree = new Tree(hierarchy, (entity) => panel.show(entity));
  const isDiff = marked.dataset.of === "diff";
  const isMarked = (entity) =>
    (hierarchy.factsOf.get(entity) ?? []).some((fact) => (fact.status !== "new") === isDiff);

  function filter() {
    const text = search.value.trim();
    status.textContent = "";
    if (!text && !marked.checked) return tree.showRoots();
    let found = text ? hierarchy.search(text) : [...hierarchy.factsOf.keys()].sort(hierarchy.order);
    if (marked.checked) found = found.filter(isMarked);
    tree.showList(found, text);
    status.textContent = found.length === 1 ? "1 match" : `${found.length.toLocaleString("en")} matches`;
    if (found.length) tree.select(tree.current);
  }

  function clear() {
    if (!search.value && !marked.checked) return;
    search.value = "";
    marked.checked = false;
    filter();
  }

  function goTo(entity) {
    clear();
    tree.reveal(entity);
    tree.current.focus({ preventScroll: true });
  }

  search.addEventListener("input", filter);
  marked.addEventListener("change", filter);
  search.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") tree.focus(tree.current);
    else if (event.key === "Enter" && tree.current?.entity !== undefined) goTo(tree.current.entity);
    else return;
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target !== search && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      search.focus();
      search.select();
    } else if (event.key === "Escape" && (search.value || marked.checked)) {
      if (tree.current?.entity === undefined) clear();
      else goTo(tree.current.entity);
    }
  });
  byId("fold").addEventListener("click", () => {
    clear();
    filter();
  });
  byId("unfold").addEventListener("click", () => {
    clear();
    status.textContent = tree.unfoldAll(MOST_UNFOLDED) ? "" : "Deeper levels stay folded: they are too large.";
  });
  for (const locate of document.querySelectorAll(".locate")) {
    locate.hidden = false;
    locate.addEventListener("click", () => {
      byId("hierarchy").scrollIntoView();
      goTo(Number(locate.dataset.entity));
    });
  }

  document.querySelector(".browser").hidden = false;
  tree.showRoots();
  tree.unfoldAll(60);
  const first = [...tree.element.children].find((row) => !row.rest && isMarked(row.entity) && !hierarchy.isEmpty(row.entity));
  tree.reveal(first?.entity ?? hierarchy.thing);
}

for (const code of document.querySelectorAll(".axioms code, .cause .item code, .text code")) {
  code.replaceWith(withKeywords(code.textContent));
}
const data = JSON.parse(byId("data").textContent);
if (data) browse(new Hierarchy(data));
