// The views that do not change as the reader steps. Each takes the number that its link gives.

const drawLine = (spans) => spans.map(([tone, words]) => html("span", { class: tone }, words));

function drawBlock({ text, header, rows }) {
  return rows ? table(header, rows.map((cells) => row(cells.map(drawLine)))) : html("p", {}, text);
}

// Only strings of several tokens need a chip each. A large grammar would be slow with them.
const set = (words) => words.some((word) => word.includes(" "))
  ? spaced(words.map((word) => html("span", { class: "chip token" }, word)))
  : html("span", { class: "set token" }, words.join(" "));

function grammarView(current) {
  const reducing = Map.groupBy(
    states.flatMap(({ actions }, id) => [...new Set(actions.flatMap(([, each]) => each))].map((action) => ({ id, action }))),
    ({ action }) => action);
  const production = ({ number, rule, symbols }) => row([
    html("span", { class: "faint" }, number),
    [symbol(rule), " → ", symbols.length ? spaced(symbols.map(symbol)) : "ε"],
    spaced((reducing.get(`r${number}`) ?? []).map(({ id }) => stateLink(id))),
  ], { class: classes({ current: number === current }) });
  const { k, rules: sets } = data.sets;
  const titled = (name) => [name, k > 1 && html("sub", {}, k)];
  const levels = data.grammar.precedence;
  return html("div", { class: "columns" },
    card("Productions", table(["", "production", "reduced in state"], data.grammar.productions.map(production), "code productions")),
    html("div", { class: "pile" },
      card("Class", data.classes.map(drawBlock)),
      levels.length > 0 && card("Precedence, from loose to tight",
        table(null, levels.map((level) => row([level.associativity, set(level.tokens)])), "code")),
      card("FIRST and FOLLOW", note("A rule is nullable if its FIRST has ε. $ is the end of input."),
        table(["rule", titled("FIRST"), titled("FOLLOW")],
          sets.map(({ rule, first, follow }) => row([symbol(rule), set(first), set(follow)])), "code"))));
}

const stateTitle = (id) => [`State ${id} `, html("span", { class: "faint" }, states[id].path)];
const stateItems = (id) => table(null, itemRows(states[id].items), "code");

// A state that lists only its kernel cannot show its whole subset.
const showsSubsets = data.nfa?.drawing && !data.automaton.brief;

function nfaView(id) {
  if (!data.nfa) return card("Item NFA", note("This grammar has too many items for a page. ", html("code", {}, "lr show nfa"), " lists them."));
  const { items, listing, drawing } = data.nfa;
  const subset = showsSubsets && states[id]?.items;
  const drawItem = (node) => {
    const { item, production } = items[node.state];
    const current = subset && subset.some((each) => each.production === production && each.text === item);
    return drawBox(node, { href: `#grammar/${production}`, class: classes({ box: true, current }) }, item, node.state);
  };
  return html("div", { class: "pile" },
    drawing && card("Item NFA",
      note("A solid arrow reads a symbol, and a dashed one nothing. Each state of the automaton is a set of these items.",
        subset && [" Those of ", stateLink(id, `state ${id}`), " are highlighted."]),
      scroller("The NFA", drawAutomaton(drawing, drawItem))),
    card(listing[0].text, listing.slice(1).map(drawBlock)));
}

let wantsWhole = true;

function statesView(id) {
  if (!states[id]) id = 0;
  const { drawing, actions, gotos, before, conflict, forks } = states[id];
  const whole = wantsWhole && data.automaton.whole;
  const drawn = (end) => drawing.edges.filter((edge) => edge[end] === id).length;
  const onward = gotos.length + actions.filter(([, each]) => each.some((action) => action[0] === "s")).length;
  const partial = !whole && (drawn("from") < onward || drawn("to") < before.length);
  const toggle = () => { wantsWhole = !wantsWhole; show(); };
  const byAction = [...Map.groupBy(actions, ([word, each]) => [forks.includes(word), each].join()).values()];
  const entry = (same) => {
    const [word, each] = same[0];
    const fork = forks.includes(word);
    const line = (action, at) => html("div", {}, fork && (at ? "or else " : "fork: "), spelledLink(action));
    return row([each.map(line), set(same.map(([word]) => word))], { class: classes({ conflict: each.length > 1 && !fork, fork }) });
  };
  return html("div", { class: "pile" },
    card(whole ? "Automaton" : `Around state ${id}`,
      html("p", { class: "controls note" },
        data.automaton.whole && html("button", { onclick: toggle, "data-key": "scope" }, whole ? "Only the neighbours" : "All states"),
        "Kernel items are bold. A solid arrow is a shift, and a dashed one a goto. ← and → go through the states.",
        partial && " Not all neighbours are drawn; the lists below have them all."),
      scroller("The automaton", drawAutomaton(whole || drawing, drawState, id))),
    html("div", { class: "columns" },
      card(stateTitle(id), stateItems(id),
        data.automaton.brief && note("In an automaton this large, only kernels and finished items are listed."),
        before.length > 0 && note("Reached from ", spaced(before.map((from) => stateLink(from))))),
      card("What it does",
        table(null, [
          byAction.map(entry),
          gotos.map(([rule, to]) => row([stateLink(to, `goto ${to}`), symbol(rule)])),
        ], "code"),
        note(html("a", { href: `#table/${id}` }, "Its row of the table"),
          showsSubsets && [" · ", html("a", { href: `#nfa/${id}` }, "Its items in the NFA")],
          conflict && [" · ", html("a", { href: "#conflicts", class: "bad" }, "Why it has a conflict")]))));
}

function conflictsView() {
  const { reports, omission } = data.conflicts;
  const but = states.some(({ forks }) => forks.length > 0) ? ", except for the forks" : "";
  if (reports.length === 0) return card("No conflicts", note(`${data.summary}. No cell of the table has two actions${but}.`));
  const side = (tree) => {
    if (!tree) return note("No input was found that takes this action.");
    const next = tree.nodes[tree.dot];
    const reduces = next?.production !== undefined;
    return html("figure", {},
      html("figcaption", {}, reduces ? ["Reduce ", productionLink(next.production)] : next ? ["Shift ", symbol(next.name)] : "Accept"),
      scroller("A derivation", drawDerivation(tree)));
  };
  const report = ({ headline, explanation, help, trees, ...where }) => card(html("span", { class: "bad" }, headline),
    html("pre", {}, explanation.join("\n")),
    html("div", { class: "columns" }, trees.map(side)),
    help.length > 0 && html("pre", {}, help.join("\n")),
    note("States: ", spaced(where.states.map((id) => stateLink(id))),
      " · Productions: ", spaced(where.productions.map((number) => productionLink(number, number)))));
  return html("div", { class: "pile" },
    note("The dashed line is where the parser must choose. What it does next is highlighted."),
    reports.map(report), omission && note(omission));
}

function comparisonView() {
  const { algorithms, merges } = data.comparison;
  const most = Math.max(...algorithms.map((each) => each.states ?? 0));
  const algorithm = ({ name, ours, states: count, conflicts, limit }) => row(
    limit ? [name, limit, "", ""] : [
      [name, ours && html("span", { class: "faint" }, " this page")],
      [html("span", { class: "meter", style: `width: ${(16 * count) / most}rem` }), count],
      ...conflicts.map((number) => html("span", { class: number ? "bad" : "good" }, number)),
    ], { class: classes({ ours }) });
  const [lalr, canonical] = [algorithms[2].name, algorithms[4].name];
  const copies = (all) => all[0].items
    ? all.map(({ state, items }) => html("div", {}, html("h3", {}, `${canonical} state ${state}`), table(null, itemRows(items), "code")))
    : all.map(({ state }) => state).join(" ");
  const merge = ({ core, here, copies: all }) =>
    row([spaced(here.map((id) => stateLink(id))), html("pre", {}, core.join("\n")), html("div", { class: "copies" }, copies(all))]);
  return html("div", { class: "pile" },
    card("Algorithms", note("Conflicts are counted after precedence, per state and token."),
      table(["algorithm", "states", "shift/reduce", "reduce/reduce"], algorithms.map(algorithm))),
    card(`What ${lalr} merges`,
      !merges ? note(`Canonical ${canonical} is too large to compare.`)
        : merges.length === 0 ? note(`Nothing: no two ${canonical} states have the same core.`)
        : [note(`${canonical} states that differ only in their look-aheads become one state.`),
          table(["on this page", "core", `${canonical} states`], merges.map(merge), "code")]));
}

