// Starts the workbench, and opens whatever is chosen, dropped or linked on the screen that fits it.

import { messageOf } from "./api.js";
import { loadCatalogue, OF_HISTORY_FILE, pointerOf, takesHistory } from "./catalogue.js";
import { button, filePicker, fill, h, refill, select, showDialog, takeDrops, toast } from "./dom.js";
import { isObject } from "./draft.js";
import { addFile, recall } from "./files.js";
import { PARTS, PartScreen } from "./part.js";
import { fragmentOf, fromFragment, reopen, saveRequest, showCurl, showLink, slugOf } from "./sharing.js";
import { SingleScreen } from "./single.js";
import { STUDIES } from "./study.js";

/**
 * @typedef {import("./api.js").Call} Call
 * @typedef {import("./catalogue.js").Calculation} Calculation
 * @typedef {SingleScreen | PartScreen} Screen
 */

// A study's request is known by a field that only it has.
const MARKS = { vary: "solutions", axes: "sweeps", x: "nomograms", load: PARTS, load_cases: PARTS };
const WORKED = { solutions: "Example: size a shaft", nomograms: "Example: a nomogram" };
const element = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/** Tells why an action failed. @param {string} title @param {() => unknown} action */
async function attempt(title, action) {
  try {
    await action();
  } catch (error) {
    showDialog(title, h("p", {}, messageOf(error)));
  }
}

/** @param {string} title @param {Calculation[]} calculations @returns {Promise<Calculation>} Never, if it is closed. */
function askWhich(title, calculations) {
  return new Promise((resolve) => {
    const one = (/** @type {Calculation} */ each) => {
      const choose = () => {
        dialog.close();
        resolve(each);
      };
      return button([each.summary, h("small", {}, each.name)], choose, { id: `for-${each.name}` });
    };
    const dialog = showDialog(title, h("div", "choices", calculations.map(one)));
  });
}

class Workbench {
  /** Each calculation keeps its inputs while another is shown. @type {Map<string, SingleScreen>} */
  #singles = new Map();
  /** @type {SingleScreen | undefined} */
  #single;
  /** @type {PartScreen | undefined} */
  #part;
  /** @type {Screen | undefined} */
  #screen;
  #timer = 0;

  /** @param {import("./catalogue.js").Catalogue} catalogue */
  constructor({ calculations, studies }) {
    this.calculations = calculations;
    this.studies = new Map(studies.map((study) => [study.name, study]));
    const now = () => /** @type {Screen} */ (this.#screen);
    fill(
      element("#actions"),
      filePicker("Open", (file) => this.drop(file), {
        id: "open",
        title: "A request, a report, a history or an FE result",
      }),
      button("Save", () => saveRequest(now().state()), { id: "save", title: "Save the request as JSON" }),
      button("Link", () => showLink(now().state()), { id: "link", title: "Share these inputs as a link" }),
      button("curl", () => showCurl(now().call()), { id: "curl", title: "Copy the request as a command" }),
      button("Download PDF", () => now().savePdf(), { id: "pdf", className: "primary" }),
    );
    takeDrops(document.body, (file) => this.drop(file));
    // Not the address itself, which may have been rewritten since.
    addEventListener("hashchange", ({ newURL }) => this.followLink(new URL(newURL).hash));
  }

  async followLink(fragment = location.hash) {
    if (fragment.length > 1)
      await attempt("The link cannot be opened, so the inputs are not its own", () =>
        this.#load(fromFragment(fragment)),
      );
    if (!this.#screen) this.#choose(this.calculations[0]);
  }

  /** @param {Call} call */
  open(call) {
    this.#leaveWayBack();
    return this.#load(call);
  }

  /** @param {Call} call */
  async #load({ route, request }) {
    const isStudy = route === PARTS || STUDIES.includes(route);
    const name = isStudy ? request.calculation : route;
    const calculation = this.calculations.find((each) => each.name === name);
    if (!calculation) throw new Error(`The workbench has no form for ${JSON.stringify(name)?.slice(0, 80)}.`);
    if (isStudy && !isObject(request.base)) throw new Error("The study has no base.");
    await recall(request);
    // Back from a hot spot finds the part's result still there.
    if (this.#part && fragmentOf(this.#part.state()) === fragmentOf({ route, request })) return this.#show(this.#part);
    if (route === PARTS) return this.#showPart(calculation, request);
    if (!isStudy) return this.#show(this.#newSingle(calculation, request));
    const { calculation: _, base, ...study } = request;
    // A study's history may be named beside its base, or in it.
    for (const option of OF_HISTORY_FILE.filter((each) => each in study && !(each in base))) {
      base[option] = study[option];
      delete study[option];
    }
    const screen = this.#newSingle(calculation, base);
    this.#show(screen);
    screen.study.open(route, study);
    screen.study.fillsForm = route === "solutions" && !screen.form.draft.has(pointerOf(String(study.vary?.path)));
  }

  /** @param {File} file */
  drop(file) {
    return attempt(`${file.name} cannot be opened`, async () => {
      const saved = await reopen(file);
      if (saved) return this.open({ ...saved, route: saved.route || (await this.#routeOf(saved.request, file.name)) });
      toast(`Reading ${file.name}…`);
      const added = await addFile(file).finally(() => toast(""));
      if (added.contents.kind === "fe_result") return this.#choosePart().form.attach("/file_id", added);
      if (this.#screen instanceof PartScreen) {
        const { form } = this.#screen;
        return form.attach(form.draft.has("/file_id") ? "/loads_file_id" : "/file_id", added);
      }
      const shown = this.#screen?.calculation;
      const fitting = this.calculations.filter(takesHistory);
      const calculation = shown && takesHistory(shown) ? shown : await askWhich("Assess this history by", fitting);
      const { form } = this.#choose(calculation);
      form.attach("/file_id", added);
      form.focus("/channel");
    });
  }

  /** A saved request does not say where it goes, but its fields or its file's name may. @param {Record<string, any>} request @param {string} name */
  async #routeOf(request, name) {
    if ("base" in request || "calculation" in request) {
      const route = Object.entries(MARKS).find(([field]) => field in request)?.[1];
      if (!route) throw new Error("It is a study that the workbench has no form for, such as a batch.");
      return route;
    }
    const named = this.calculations.find((each) => name.includes(slugOf(each.name)));
    const misfits = (/** @type {Calculation} */ { form }) =>
      Object.keys(request).filter((key) => !form.some((entry) => entry.path === key && !entry.unused)).length;
    const ranked = this.calculations.toSorted((a, b) => misfits(a) - misfits(b));
    return (named ?? (await askWhich("Which calculation is this request for?", ranked))).name;
  }

  /** @param {Calculation} calculation @param {Record<string, any>} request */
  #newSingle(calculation, request) {
    const screen = new SingleScreen(calculation, request, () => this.#remember());
    this.#singles.set(calculation.name, screen);
    return screen;
  }

  /** @param {Calculation} calculation */
  #choose(calculation) {
    return this.#show(this.#singles.get(calculation.name) ?? this.#newSingle(calculation, calculation.example));
  }

  /** @param {SingleScreen} from @param {Calculation} calculation */
  #switch(from, calculation) {
    const screen = this.#choose(calculation);
    const { accepted_warnings: _, ...request } = from.call().request;
    if (from.isExample() || JSON.stringify(request) === JSON.stringify(screen.call().request)) return;
    screen.offerEarlierInputs(() => this.open({ route: calculation.name, request }));
  }

  #choosePart() {
    return this.#part ? this.#show(this.#part) : this.#newPart();
  }

  #newPart() {
    const calculation = this.calculations.filter((each) => each.nodal)[0];
    return this.#showPart(calculation, { base: this.studies.get(PARTS)?.example.base });
  }

  /** @param {Calculation} calculation @param {Record<string, any>} request */
  #showPart(calculation, request) {
    const study = /** @type {import("./catalogue.js").Study} */ (this.studies.get(PARTS));
    /** @type {import("./part.js").Page} */
    const page = {
      open: (call) => attempt("The hot spot cannot be opened", () => this.open(call)),
      drop: (file) => this.drop(file),
      changed: () => this.#remember(),
    };
    this.#part?.close();
    return this.#show(new PartScreen(study, calculation, request, page));
  }

  /** @template {Screen} Shown @param {Shown} screen */
  #show(screen) {
    this.#screen = screen;
    if (screen instanceof PartScreen) this.#part = screen;
    else this.#single = screen;
    fill(element("main"), screen.form.element, screen.results);
    this.#drawChoices(screen);
    screen.form.draw();
    screen.refresh();
    // At once, or a quick Back would find the same address and do nothing.
    this.#remember(0);
    return screen;
  }

  /** @param {Screen} screen */
  #drawChoices(screen) {
    const [isPart, { calculation }] = [screen instanceof PartScreen, screen];
    const offered = this.calculations.filter((each) => each.nodal || !isPart || each === calculation);
    const options = [
      ...offered.map(({ name, summary }) => ({ value: name, label: summary })),
      ...Object.entries(isPart ? {} : WORKED).map(([value, label]) => ({ value, label })),
    ];
    const choose = (/** @type {string} */ name) => {
      const chosen = offered.find((each) => each.name === name);
      if (!chosen) this.open({ route: name, request: structuredClone(this.studies.get(name)?.example ?? {}) });
      else if (screen instanceof PartScreen) this.#showPart(chosen, screen.call().request);
      else this.#switch(screen, chosen);
    };
    const restart = () => {
      this.#leaveWayBack();
      if (isPart) this.#newPart();
      else this.#show(this.#newSingle(calculation, calculation.example));
    };
    const toSection = () => (this.#single ? this.#show(this.#single) : this.#choose(this.calculations[0]));
    refill(element("#choose"), [
      h(
        "span",
        "segments",
        button("Section", toSection, { id: "to-section", "aria-pressed": !isPart }),
        button("FE model", () => this.#choosePart(), { id: "to-model", "aria-pressed": isPart }),
      ),
      select(options, calculation.name, choose, { id: "calculation", "aria-label": "Calculation" }),
      button("Reset", restart, { id: "reset", className: "quiet", title: "Start again from the example" }),
    ]);
  }

  /** Ahead of replacing the inputs, so that the browser's Back brings them back. */
  #leaveWayBack() {
    if (!this.#screen) return;
    history.replaceState(null, "", fragmentOf(this.#screen.state()));
    history.pushState(null, "");
  }

  /** Keeps the address a link to the inputs, so that a reload loses nothing. */
  #remember(pause = 300) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#screen && history.replaceState(null, "", fragmentOf(this.#screen.state())),
      pause,
    );
  }
}

async function start() {
  try {
    await new Workbench(await loadCatalogue()).followLink();
  } catch (error) {
    fill(element("main"), h("p", "empty", messageOf(error), " ", button("Try again", start, { className: "link" })));
  }
}

start();
