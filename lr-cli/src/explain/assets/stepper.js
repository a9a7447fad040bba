// Plays back the recorded parse. Each step says what it pops and what it pushes.

const steps = data.parse?.steps ?? [];
const forest = placeForest(steps.map((step) => step.node).filter(Boolean));

// The stack before step `count`, and how many nodes of the tree there are by then.
function stackBefore(count) {
  const stack = [{ state: steps[0].state }];
  let built = 0;
  for (const { pops, pushed, node } of steps.slice(0, count)) {
    stack.length -= pops;
    if (pushed !== null) stack.push({ state: pushed, node: forest.placed[built] });
    if (node) built += 1;
  }
  return { stack, built };
}

function narrate({ kind, state, column, pops, pushed, node }, at, under) {
  const cell = ["In state ", stateLink(state), " on ", html("code", { class: "token" }, column), ": "];
  if (kind === "shift") return [cell, "push the token, and go to state ", stateLink(pushed), "."];
  if (kind === "fork") return [cell, "the ways part, and the parser follows them all. The next steps are those of the one that is taken."];
  if (kind === "accept") return [cell, "the parse is complete."];
  if (kind === "error") return data.parse.errors[steps.slice(0, at).filter((step) => step.kind === "error").length];
  if (kind === "recover") return "The parser is recovering from the error.";
  return [cell, pops ? "pop the handle of " : "pop nothing for ", productionLink(node.production),
    ", and go from state ", stateLink(under), " to ", stateLink(pushed), "."];
}

// The most forms that are listed on each side of the current one.
const FORMS = 15;

// The parser goes up the derivation: each reduction undoes one line.
function derivationCard(at) {
  const forms = data.parse.derivation;
  if (!forms) return card("Rightmost derivation", note("The input is not a sentence, so it has none."));
  const current = steps.slice(at).filter((step) => step.kind === "reduce").length;
  const shown = range(Math.max(current - FORMS, 0), Math.min(current + FORMS + 1, forms.length));
  return card("Rightmost derivation",
    note("The parser goes through it from the bottom up. The stack and the rest of the input spell the highlighted line.",
      shown.length < forms.length && ` These are lines ${shown[0] + 1} to ${shown.at(-1) + 1} of ${forms.length}.`),
    scroller("The derivation", table(null,
      shown.map((line) => row(forms[line].map(drawLine), { class: classes({ deriving: line === current }) })), "code forms")));
}

const stepOf = (number) => Math.min(Math.max(number || 1, 1), steps.length);

function parseView(number) {
  const at = stepOf(number) - 1;
  const [step, { stack, built }] = [steps[at], stackBefore(at)];
  const reduces = step.kind === "reduce";
  const handle = reduces ? stack.slice(stack.length - step.pops) : [];
  const under = stack[stack.length - step.pops - 1].state;
  const button = (key, text, to) =>
    html("button", { "data-key": key, "aria-disabled": stepOf(to) === at + 1, onclick: () => replace("parse", stepOf(to)) }, text);
  const slot = (entry) => html("span", { class: classes({ slot: true, handle: handle.includes(entry), top: entry === stack.at(-1) }) },
    entry.node ? symbol(entry.node.name) : "\u00a0", stateLink(entry.state));
  const token = ({ name, text }, position) =>
    html("span", { class: classes({ slot: true, done: position < step.position, next: position === step.position }) },
      html("span", { class: "token" }, name), text && html("span", { class: "faint" }, text));
  const tape = (title, slots) => [html("h3", {}, title), scroller(title, html("div", { class: "tape" }, slots))];
  const shown = states.length > ROWS ? [...new Set(stack.slice(-8).map(({ state }) => state).concat(under))] : range(0, states.length);
  const slider = html("input", {
    type: "range", min: 1, max: steps.length, value: at + 1, "aria-label": "Step", "data-key": "slider",
    onchange: (event) => replace("parse", event.target.value),
  });
  return html("div", { class: "pile" },
    html("section", { class: "card" },
      html("div", { class: "controls" },
        button("first", "Start", 1), button("back", "← Back", at), button("next", "Next →", at + 2), button("last", "End", steps.length),
        slider, html("span", { id: "step", class: "faint" }, `Step ${at + 1} of ${steps.length}`)),
      html("p", { class: "story" }, html("strong", { id: "action", class: step.kind }, step.action), narrate(step, at, under)),
      html("div", { class: "columns" },
        html("div", { id: "stack" }, tape(handle.length ? "Stack, with the handle highlighted" : "Stack", stack.map(slot))),
        html("div", {}, tape("Input", [...data.parse.tokens, { name: "$" }].map(token))))),
    html("div", { class: "panels" },
      card("Tree", scroller("The tree", drawForest(forest, built, handle.map(({ node }) => node)))),
      card(stateTitle(step.state), stateItems(step.state)),
      card(states.length > ROWS ? "Table, for the top of the stack" : "Table",
        drawTable(shown, { state: step.state, column: step.column, goto: reduces ? { state: under, rule: step.node.name } : null }))),
    derivationCard(at));
}

