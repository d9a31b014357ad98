// Small elements. Whatever comes from the page's data goes into text nodes only.
"use strict";

const PAGE = 200; // rows that one list adds at a time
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

/** Each once. That a link is gained says more than that it is inferred. */
function statuses(facts) {
  const found = new Set(facts.map((fact) => fact.status));
  if (found.has("gained")) found.delete("new");
  return [...found];
}

function badge(status, text) {
  return make("span", `badge ${status}`, text || BADGES[status]);
}

/** Only an address on the web becomes a link. */
function address(iri) {
  if (!/^https?:\/\//i.test(iri)) return iri;
  return Object.assign(make("a", "", iri), { href: iri, rel: "noopener noreferrer", target: "_blank" });
}
