/* global one, all, state, remember, on, download, drawing, showGraph */

// Collects the reader's corrections. A live review sends them to divot and shows the graph that comes back; a saved
// page keeps them for a knowledge file.

const isLive = () => "corrections" in one("#review").dataset;
const corrections = () => isLive() ? JSON.parse(one("#review").dataset.corrections) : state.corrections;
const phrases = {
  require: (cause, effect) => [cause, " → ", effect],
  drop: (first, second) => ["No link between ", first, " and ", second],
  exogenous: column => ["Nothing here changes ", column],
  sink: column => [column, " changes nothing here"],
};

// One request at a time, so that each correction builds on the one before it.
let pending = Promise.resolve();

const element = (name, text, more) => Object.assign(document.createElement(name), { textContent: text, ...more });
const phrase = ([kind, ...names]) => phrases[kind](...names.map(name => element("bdi", name)));

function say(parts, isRefusal = false) {
  one("#status").hidden = false;
  one("#status").classList.toggle("refused", isRefusal);
  one("#status p").replaceChildren(...parts);
}

function showCorrections() {
  const made = corrections();
  one("#corrections").hidden = made.length === 0;
  one("#corrections ol").replaceChildren(...made.map(correction => {
    const undo = element("button", "Undo", { type: "button" });
    undo.dataset.undo = JSON.stringify(correction);
    const item = element("li", "", { className: "actions" });
    item.append(...phrase(correction), " ", undo);
    return item;
  }));
  one("[data-undo=last]").disabled = made.length === 0;
  const given = made.map(correction => JSON.stringify(correction));
  for (const question of all("[data-question]")) {
    const answers = all("[data-correct]", question).map(answer => JSON.stringify(JSON.parse(answer.dataset.correct)));
    question.hidden = state.passed.includes(question.dataset.question) || answers.some(item => given.includes(item));
  }
}

async function post(path, body) {
  const reply = await fetch(path, { method: "POST", body }).catch(() => null);
  const text = await reply?.text() ?? "divot review has stopped, so nothing was changed.";
  if (!reply?.ok) say([text], true);
  return reply?.ok ? text : null;
}

// The old panel stays until the new one comes, so that the page does not jump.
function replaceMain(html) {
  const { scrollLeft: left, scrollTop: top } = one(".canvas");
  const frame = { box: drawing().getAttribute("viewBox"), left, top };
  const panel = one("#panel");
  const hadFocus = one("main").contains(document.activeElement);
  const section = document.activeElement.closest("#review") ? "[name=column]" : "#panel";
  one("main").outerHTML = html;
  one("#panel")?.replaceChildren(...panel?.childNodes ?? []);
  showGraph(frame);
  if (hadFocus) one(section)?.focus({ preventScroll: true });
}

async function apply(next, message) {
  if (isLive()) {
    say(["Solving…"]);
    const html = await post("corrections", JSON.stringify(next));
    if (html === null) return;
    replaceMain(html);
    message.push(` Changes so far: ${all("#changes li").length}. Not saved yet.`);
  } else {
    remember({ corrections: next });
  }
  showCorrections();
  say(message);
}

// A correction takes the place of an earlier one on the same link or column.
function correct(correction) {
  const subject = ([, ...names]) => JSON.stringify(names.sort());
  const others = () => corrections().filter(other => subject(other) !== subject(correction));
  pending = pending.then(() => apply([...others(), correction], [...phrase(correction), "."]));
}

function undo(wanted) {
  const made = corrections();
  const undone = made.findLast(correction => wanted === "last" || JSON.stringify(correction) === wanted);
  return undone && apply(made.filter(correction => correction !== undone), ["Undone: ", ...phrase(undone), "."]);
}

function knowledgeFile() {
  const quoted = name =>
    /^[\p{L}\p{N}_.:*-]+$/u.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&").replace(/[\r\n]/g, "*")}"`;
  const forbidden = { drop: (a, b) => [[a, b], [b, a]], exogenous: a => [["*", a]], sink: a => [[a, "*"]] };
  const lines = edges => edges.map(edge => `${edge.map(quoted).join(" ")}\n`).join("");
  const required = lines(corrections().filter(([kind]) => kind === "require").map(([, ...edge]) => edge));
  const banned = lines(corrections().flatMap(([kind, ...names]) => forbidden[kind]?.(...names) ?? []));
  return JSON.parse(one("#review").dataset.knowledge).replace("\nrequiredirect\n", next => banned + next) + required;
}

async function save() {
  if (!isLive()) return download("knowledge.txt", "text/plain", knowledgeFile());
  const message = await post("save", "");
  if (message !== null) say([message]);
}

on("click", "[data-correct]", button => correct(JSON.parse(button.dataset.correct)));
on("click", "[data-mark]", button => correct([button.dataset.mark, JSON.parse(one("[name=column]").value)]));
on("click", "[data-undo]", button => pending = pending.then(() => undo(button.dataset.undo)));
on("click", "[data-save]", () => pending = pending.then(save));
on("click", "[data-pass]", button => {
  remember({ passed: [...state.passed, button.closest("li").dataset.question] });
  showCorrections();
  one("[name=column]").focus();
});

if (one("#review")) {
  showCorrections();
  const count = corrections().length;
  const saved = "saved" in one("#review").dataset ? ", saved" : "";
  if (count > 0 || isLive()) say([count === 0 ? "No corrections yet." : `Corrections: ${count}${saved}.`]);
}
