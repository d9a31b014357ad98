// Joins the tree, the panel and the search. The scripts go into the page as one, and this is last.

const MOST_UNFOLDED = 5000; // rows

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
