// Draws /openapi.json. Whatever comes from the document enters the page as a text node, never as markup.

const byId = (id) => document.getElementById(id);
let api;

/** `make("span.type", child, …)`; a child is a node, a text, a list of those, or falsy for none. */
function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** It may scroll, so the keyboard must be able to reach it. */
const codeBlock = (text) => Object.assign(make("pre", text), { tabIndex: 0 });
const link = (id, text) => Object.assign(make("a", text), { href: `#${id}` });
const prose = (text = "") => text.split("`").map((part, i) => (i % 2 ? make("code", part) : part));
const pretty = (value) => JSON.stringify(value, null, 2);
const resolved = (node) =>
  node.$ref
    ? node.$ref
        .split("/")
        .slice(1)
        .reduce((at, key) => at[key], api)
    : node;

// Schemas

const withoutNull = (schema) => resolved(schema.anyOf ? schema.anyOf[0] : schema);

function typeOf(given) {
  const schema = withoutNull(given);
  const type = schema.items
    ? `list of ${typeOf(schema.items)}`
    : (schema.format ?? [schema.type ?? "any"].flat().join(" or "));
  return given.anyOf ? `${type}, or null` : type;
}

function range(least, most, unit = "") {
  if (most === undefined) return least === undefined ? "" : `at least ${least}${unit}`;
  return least === undefined ? `at most ${most}${unit}` : `${least} to ${most}${unit}`;
}

function limitsOf(given) {
  const schema = withoutNull(given);
  return [
    range(schema.minimum, schema.maximum),
    range(schema.minLength, schema.maxLength, " characters"),
    range(schema.minItems, schema.maxItems, " items"),
    schema.enum?.join(" | "),
    schema.examples && !schema.format && `such as ${schema.examples[0]}`,
    schema.items && limitsOf(schema.items),
  ]
    .filter(Boolean)
    .join("; ");
}

function field({ name, schema, required, description, in: place }) {
  const heading = [
    make("code.name", name),
    make("span.type", place ? `${typeOf(schema)}, in the ${place}` : typeOf(schema)),
    required && make("span.required", "required"),
    make("span.limits", limitsOf(schema)),
  ];
  const inner = fieldsOf(schema);
  const words = make("p", prose(description));
  if (!inner) return make("li", heading, words);
  return make("li", Object.assign(make("details", make("summary", heading, words), inner), { open: name === "items" }));
}

/** An answer has all its fields, so only input, which is closed to others, marks the required ones. */
function fieldsOf(given) {
  const schema = withoutNull(given);
  if (schema.items) return fieldsOf(schema.items);
  if (!schema.properties) return null;
  const required = schema.additionalProperties === false ? (schema.required ?? []) : [];
  const rows = Object.entries(schema.properties).map(([name, each]) =>
    field({ name, schema: each, required: required.includes(name), description: each.description }),
  );
  return make("ul.fields", rows);
}

// Operations

function curlFor({ method, path, parameters, requestBody, "x-access": callers }) {
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const needed = parameters.map(resolved).filter((each) => each.example);
  const query = new URLSearchParams(
    needed.filter((each) => each.in === "query").map((each) => [each.name, each.example]),
  );
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => needed.find((each) => each.name === name).example);
  const url = `${location.origin}${api.servers[0].url}${filled}${String(query) && `?${query}`}`;
  const lines = [`curl ${method === "get" ? "" : `-X ${method.toUpperCase()} `}${quoted(url)}`];
  if (!callers.includes("anyone")) lines.push('-H "Authorization: Bearer $POSADA_TOKEN"');
  const [type, body] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (type) {
    lines.push(`-H ${quoted(`Content-Type: ${type}`)}`);
    lines.push(body.example ? `-d ${quoted(pretty(body.example))}` : "--data-binary @FILE");
  }
  return lines.join(" \\\n  ");
}

/** The older way of copying also works without HTTPS. */
function copyable(text) {
  const block = codeBlock(text);
  const button = make("button.copy", "Copy");
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(block);
    if (document.execCommand("copy")) button.textContent = "Copied";
  });
  return [button, block];
}

function refusals(responses) {
  const rows = Object.entries(responses).flatMap(([status, response]) =>
    Object.entries(response["x-codes"] ?? {}).map(([code, meaning]) =>
      make("li", make("code.name", code), make("span.type", status), make("p", prose(meaning))),
    ),
  );
  return make("ul.fields.refusals", rows);
}

const mediaTypes = (content) => make("p.limits", Object.keys(content).join(", "));
const schemaIn = (content) => Object.values(content).map((each) => each.schema && fieldsOf(each.schema));

function answer(title, { description, content }) {
  if (!content) return [make("h3", title), make("p", prose(description))];
  const example = Object.values(content).find((each) => each.example)?.example;
  return make(
    "div.pair",
    make("div", make("h3", title), mediaTypes(content), schemaIn(content)),
    example && make("div", make("h3", "Example answer"), codeBlock(pretty(example))),
  );
}

function details(operation) {
  const content = operation.requestBody?.content;
  const successes = Object.entries(operation.responses).filter(([status]) => status.startsWith("2"));
  return make(
    "div",
    make("p", operation.description, " A refusal is a ", link("errors", "problem"), "."),
    make(
      "div.pair",
      make(
        "div",
        content && [make("h3", "Body"), mediaTypes(content), schemaIn(content)],
        make("h3", "Parameters"),
        make("ul.fields", operation.parameters.map(resolved).map(field)),
      ),
      make("div", make("h3", "Example request"), copyable(curlFor(operation))),
    ),
    successes.map(([status, response]) => answer(`Answer: ${status}`, resolved(response))),
    make("h3", "Refusals"),
    refusals(operation.responses),
  );
}

function card(operation) {
  const { method, path, summary, operationId, "x-access": callers } = operation;
  const heading = make(
    "summary",
    make(`span.method.${method}`, method),
    make("code.path", path),
    make("span.purpose", prose(summary)),
    make(
      "span",
      callers.map((caller) => make(`span.caller.${caller}`, caller)),
    ),
  );
  heading.addEventListener("click", () => history.replaceState(null, "", `#${operationId}`));
  const element = Object.assign(make("details.operation", heading, details(operation)), { id: operationId });
  element.dataset.words = [method, path, summary, ...callers].join(" ").toLowerCase();
  return element;
}

// The page

function operationsByTag() {
  const groups = new Map();
  for (const [path, methods] of Object.entries(api.paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      const [tag] = operation.tags;
      groups.set(tag, [...(groups.get(tag) ?? []), { ...operation, method, path }]);
    }
  }
  return groups;
}

function applyFilter() {
  const words = byId("filter").value.toLowerCase().split(/\s+/);
  const sections = [...byId("operations").children];
  sections.forEach((section, i) => {
    const cards = [...section.querySelectorAll(".operation")];
    for (const each of cards) each.hidden = !words.every((word) => each.dataset.words.includes(word));
    section.hidden = byId("contents").children[i].hidden = cards.every((each) => each.hidden);
  });
  byId("no-match").hidden = sections.some((section) => !section.hidden);
}

function followLink() {
  const target = byId(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  target?.scrollIntoView();
}

function draw() {
  byId("version").textContent = api.info.version;
  byId("introduction").replaceChildren(...prose(api.info.description));
  for (const [tag, operations] of operationsByTag()) {
    const id = `about-${tag}`;
    const title = tag.replace(/^api/, "API").replaceAll("-", " ");
    byId("contents").append(link(id, title));
    byId("operations").append(Object.assign(make("section", make("h2", title), operations.map(card)), { id }));
  }
  const problem = api.components.responses.Problem;
  byId("contents").append(link("errors", "errors"));
  byId("errors").append(
    make("h2", "Errors"),
    make("p", prose(problem.description)),
    answer("Any 4xx or 5xx", problem),
    make("h3", "On any route"),
    refusals({ "": problem }),
  );
  byId("filter").addEventListener("input", applyFilter);
  addEventListener("hashchange", followLink);
  followLink();
}

try {
  const response = await fetch("/openapi.json");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  api = await response.json();
  draw();
} catch (error) {
  byId("introduction").textContent = `The reference could not be shown: ${error.message}`;
}
