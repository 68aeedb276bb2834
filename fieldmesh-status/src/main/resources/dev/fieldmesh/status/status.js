// Draws the member's status, and fetches it again every second. All text from outside is set as text.

const uses = { parent: "Toward the root", child: "Away from the root", spare: "Spare", down: "No answer" };
const byId = (id) => document.getElementById(id);
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const rounded = (value) => Number(value.toPrecision(7)).toString();
const clockTime = (time) => new Date(time).toLocaleTimeString("en-GB");

function element(tag, text, className) {
  const made = document.createElement(tag);
  made.textContent = text ?? "";
  if (className) {
    made.className = className;
  }
  return made;
}

function shape(parent, tag, attributes, text) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.textContent = text ?? "";
  parent?.append(made);
  return made;
}

function fillTable(table, headings, rows, classOf = () => "") {
  const line = (cells, tag, className) => {
    const row = element("tr", "", className);
    row.append(...cells.map((cell) => element(tag, cell)));
    return row;
  };
  const body = rows.map((cells, index) => line(cells, "td", classOf(index)));
  table.replaceChildren(...(rows.length === 0 ? [] : [line(headings, "th"), ...body]));
}

/** An epoch without a value leaves a gap in the line. */
function chart(title, history, values) {
  const [width, height, left] = [340, 120, 62];
  const known = values.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const x = (index) => left + ((width - left - 6) * index) / Math.max(1, values.length - 1);
  const y = (value) => (high === low ? 52 : 96 - (88 * (value - low)) / (high - low));
  const svg = shape(null, "svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title });
  for (const level of new Set(known.length === 0 ? [] : [low, high])) {
    shape(svg, "path", { class: "grid", d: `M${left},${y(level)}H${width}` });
    shape(svg, "text", { x: left - 6, y: y(level) + 4, "text-anchor": "end" }, rounded(level));
  }
  const steps = values.map((value, index) => {
    const move = (values[index - 1] ?? null) === null ? "M" : "L";
    return value === null ? "" : `${move}${x(index)},${y(value)}h0`;
  });
  shape(svg, "path", { class: "line", d: steps.join("") });
  shape(svg, "text", { x: left, y: height - 4 }, clockTime(history[0].time));
  shape(svg, "text", { x: width, y: height - 4, "text-anchor": "end" }, clockTime(history.at(-1).time));
  const figure = element("figure");
  figure.append(element("figcaption", title), svg);
  return figure;
}

function showHistory({ history, columns }) {
  if (history.length === 0) {
    byId("history").replaceChildren(element("p", "No epoch has come round yet.", "quiet"));
    return;
  }
  const kept = Math.max(...history.map((entry) => entry.means.length));
  const means = columns.slice(0, kept).map((name, column) =>
    chart(
      `Mean of ${name}`,
      history,
      history.map((entry) => entry.means[column] ?? null),
    ),
  );
  const sizes = history.map((entry) => (entry.agents === 0 ? null : entry.agents));
  byId("history").replaceChildren(...means, chart("Members", history, sizes));
}

function showResult({ result }) {
  byId("headline").textContent = result
    ? `${counted(result.agents, "member")} took part at ${clockTime(result.time)}.`
    : "There is no fresh result.";
  const rows = (result?.columns ?? []).map((column) => [
    column.name,
    column.mean === null ? "none" : rounded(column.mean),
    column.mean_exact ?? "none",
    column.sum ?? "none",
    column.count,
  ]);
  fillTable(byId("result"), ["Column", "Mean, rounded", "Exact mean", "Sum", "Readings"], rows);
}

function showTrouble(text) {
  byId("trouble").textContent = text ?? "";
  byId("trouble").hidden = !text;
}

function show(status) {
  document.title = `${status.name} - Fieldmesh`;
  const kind = status.private ? "private fleet" : "fleet";
  byId("who").textContent = `${status.name}, a member of a ${kind} with an epoch every ${status.every_seconds} s`;
  showResult(status);
  showTrouble(status.reason && `The last epoch had no result. ${status.reason}`);
  byId("totals").textContent =
    `${counted(status.epochs, "epoch")} since this member started, ${status.failures} without a result. ` +
    `It has sent ${counted(status.packets, "packet")} with ${counted(status.bytes, "byte")}.`;
  showHistory(status);
  byId("count").textContent = counted(status.members.length, "member");
  byId("members").replaceChildren(...status.members.map((name) => element("li", name, name === status.name && "own")));
  const links = status.links.map((link) => [
    link.name ?? "",
    link.address,
    uses[link.state] ?? link.state,
    link.round_trip_ms === null ? "" : `${link.round_trip_ms} ms`,
  ]);
  fillTable(byId("links"), ["Neighbour", "Address", "State", "Round trip"], links, (at) => status.links[at].state);
}

async function refresh() {
  try {
    const response = await fetch("status", { signal: AbortSignal.timeout(5000) });
    show(await response.json());
  } catch {
    showResult({ result: null });
    showTrouble("The member does not answer. What stands below is from before that.");
  }
  setTimeout(refresh, 1000);
}

refresh();
