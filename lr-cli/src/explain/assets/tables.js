// ACTION and GOTO.

// A longer table is shown in parts, each with only the columns that it uses.
const ROWS = 60;

function actionLink(action) {
  const number = Number(action.slice(1));
  if (action[0] === "s") return stateLink(number, action);
  if (action[0] === "r") return productionLink(number, action);
  return html("span", { class: action === "acc" ? "good" : "faint" }, action);
}

function spelledLink(action) {
  const number = Number(action.slice(1));
  if (action[0] === "s") return stateLink(number, `shift ${number}`);
  if (action[0] === "r") return productionLink(number, `reduce ${productionText(number)}`);
  return action === "acc" ? "accept" : "error";
}

const actionLinks = (actions, separator) => actions.map((action, at) => [at > 0 && separator, actionLink(action)]);

// `marks` may have the current `state`, the `column` that is read there, and a `goto` cell.
function drawTable(shown, marks) {
  const rows = shown.map((id) => ({ id, actions: new Map(states[id].actions), gotos: new Map(states[id].gotos) }));
  const columns = data.columns.filter((name) => rows.some((each) => each.actions.has(name)));
  if (marks.column !== undefined && !columns.includes(marks.column)) columns.push(marks.column);
  const gotos = data.grammar.nonterminals.filter((name) => rows.some((each) => each.gotos.has(name)));
  const line = ({ id, ...entries }) => html("tr", { class: classes({ current: id === marks.state }) },
    html("th", { scope: "row" }, stateLink(id)),
    columns.map((name) => {
      const actions = entries.actions.get(name) ?? [];
      const read = id === marks.state && name === marks.column;
      const fork = states[id].forks.includes(name);
      return html("td", { class: classes({ conflict: actions.length > 1 && !fork, fork, read }) }, actionLinks(actions, fork ? "|" : "/"));
    }),
    gotos.map((name, at) => html("td",
      { class: classes({ divide: at === 0, taken: id === marks.goto?.state && name === marks.goto.rule }) },
      entries.gotos.has(name) && stateLink(entries.gotos.get(name)))));
  const group = (title, names, kind) =>
    names.length > 0 && html("th", { colspan: names.length, class: kind }, title);
  return scroller("The table", html("table", { class: "grid" },
    html("thead", {},
      html("tr", { class: "groups" }, html("th", {}), group("ACTION", columns), group("GOTO", gotos, "divide")),
      html("tr", {}, html("th", {}, "state"),
        columns.map((name) => html("th", { class: "token" }, name)),
        gotos.map((name, at) => html("th", { class: classes({ rule: true, divide: at === 0 }) }, name)))),
    html("tbody", {}, rows.map(line))));
}

const range = (first, end) => Array.from({ length: end - first }, (_, at) => first + at);

function tableView(state) {
  if (!states[state]) state = undefined;
  const rows = states.length > ROWS ? ROWS / 3 : ROWS;
  const first = Math.floor((state ?? 0) / rows) * rows;
  const end = Math.min(first + rows, states.length);
  const turn = (to, text) => states[to] && html("a", { href: `#table/${to}`, class: "button", "data-key": text }, text);
  const troubled = range(0, states.length).filter((id) => states[id].conflict);
  const forked = range(0, states.length).filter((id) => states[id].forks.length > 0);
  return card("ACTION and GOTO",
    note("sN: shift and go to state N. rN: reduce by production N. acc: accept. An empty cell is an error."),
    troubled.length > 0 && note("A cell with / is a conflict, in which yacc takes the first action. Rows: ",
      spaced(troubled.map((id) => html("a", { href: `#table/${id}`, class: "bad" }, id)))),
    forked.length > 0 && note("A cell with | is a fork: the first way that leads to a parse is taken. Rows: ",
      spaced(forked.map((id) => html("a", { href: `#table/${id}` }, id)))),
    states.length > rows && html("p", { class: "controls" }, turn(first - rows, "Previous"), turn(end, "Next"),
      `States ${first} to ${end - 1} of ${states.length}, with the columns that they use.`),
    drawTable(range(first, end), { state }));
}

