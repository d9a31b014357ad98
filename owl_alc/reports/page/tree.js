// The tree that folds, by mouse and by keyboard.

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
