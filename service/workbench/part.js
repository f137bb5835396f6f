// The screen for a whole part: an FE result under its load cases, assessed as a job.

import { Acceptance } from "./acceptance.js";
import { answerTo, faultsOf, messageOf, post, Refusal, send, waitFor } from "./api.js";
import { groupOf, member, newField, OF_TABLE, treeOf, treeOfCalculation } from "./catalogue.js";
import { button, filePicker, fill, h, icon, toast } from "./dom.js";
import { Draft } from "./draft.js";
import { optionsIn } from "./files.js";
import { badge, provisos, refusalCard, stepList, verdictCard, warningList } from "./findings.js";
import { Form } from "./form.js";
import { Live } from "./live.js";
import { savePdf } from "./sharing.js";
import { showPart } from "./viewer.js";
import { counted, figure, inWords, utilization } from "./words.js";

/**
 * @typedef {import("./api.js").Call} Call
 * @typedef {import("./catalogue.js").Field} Field
 * @typedef {{id: number, utilization: number | null, verdict: import("./findings.js").Verdict, position_mm?: number[], reason: string, flags: string[], shares: {load_case: string, share: number}[], calculation: string, request?: Record<string, any>}} HotSpot
 * @typedef {{open: (call: Call) => void, drop: (file: File) => void, changed: () => void}} Page
 */

export const PARTS = "fe-assessments";
const OF_FILE = ["file_id", "stress_unit", "gradients", "length_unit", "step", "increment", "array"];
// The model gives these.
const NOT_IN_A_BASE = ["stresses_mpa", "loads", "notch", "stress_concept", "title"];
const MOST_CASES = 8;
const usedAt = (/** @type {HotSpot} */ spot) => (spot.utilization === null ? "∞" : utilization(spot.utilization));

/** @param {import("./catalogue.js").Study} study @param {import("./catalogue.js").Calculation} calculation */
function treeOfPart(study, calculation) {
  const [top, base] = [treeOf(study.form), treeOfCalculation(calculation, "/base")];
  const adjust = (/** @type {Field | undefined} */ field, /** @type {Partial<Field>} */ own) =>
    Object.assign(field ?? {}, own);
  for (const field of base.children) {
    field.when = field.when?.map((each) =>
      each.path.endsWith("/stress_concept") ? { ...each, fallback: "local" } : each,
    );
    if (NOT_IN_A_BASE.includes(field.name)) field.unused = true;
    if (field.type === "group" || /^(gradient_per_mm|section|safety|spectrum)$/.test(field.name)) field.common = false;
  }
  adjust(member(top, "base"), { ...base, name: "base", description: "Proof" });
  adjust(member(top, "calculation"), { type: "fixed", required: false });
  const description = "Nodal stresses: a solver's result file, a VTU or a table.";
  top.children.push(newField({ name: "file_id", type: "file", description }));
  const model = groupOf(top, "Model", [...OF_FILE, ...OF_TABLE, "column_mapping"]);
  const channels = groupOf(top, "Load channels", ["loads_file_id", "loads_options"]);
  adjust(member(top, "loads_file_id"), {
    label: "",
    common: true,
    description: "Loads over time, a channel for each load case.",
  });
  const first = [model, member(top, "load"), member(top, "load_cases"), channels].filter((each) => each !== undefined);
  top.children = [...first, ...top.children.filter((each) => !first.includes(each))];
  return top;
}

/** Where loads add up as a sum, the request is that of the largest term. @param {HotSpot} spot @param {{utilization: number | null}} single */
function partial(spot, single) {
  const own = single.utilization === null ? "∞" : utilization(single.utilization);
  return own !== usedAt(spot) && h("p", "misfit", `These steps give ${own}: they show the largest term alone.`);
}

export class PartScreen {
  #status = h("div", { className: "run", id: "run" });
  #result = new Live("part");
  #spot = new Live("spot");
  /** @type {AbortController | null} */
  #running = null;
  /** The request that the result belongs to, and how to get that result in a format. @type {{key: string, fetch: (format: string) => Promise<Response>} | null} */
  #shown = null;
  /** @type {import("./viewer.js").Viewer | null} */
  #viewer = null;
  #stopped = "";
  #acceptance = new Acceptance();

  /**
   * @param {import("./catalogue.js").Study} study @param {import("./catalogue.js").Calculation} calculation
   * @param {Record<string, any>} request @param {Page} page
   */
  constructor(study, calculation, request, page) {
    this.calculation = calculation;
    this.page = page;
    /** @type {Form} */
    this.form = new Form(new Draft({ ...request, calculation: calculation.name }), treeOfPart(study, calculation), {
      symbols: calculation.symbols,
      attached: (pointer, file) => {
        this.#offerWhatTheFileHas();
        if (pointer === "/file_id") this.#suggestCases(file);
        // They were accepted for the result of other files.
        if (this.#shown) this.form.draft.remove("/base/accepted_warnings");
      },
      changed: () => {
        this.form.showFaults([]);
        this.refresh();
        page.changed();
      },
    });
    this.#offerWhatTheFileHas();
    this.results = h("section", { className: "results", "aria-label": "Results" }, this.#status, this.#result.element);
  }

  call() {
    return { route: PARTS, request: structuredClone(this.form.draft.request) };
  }

  state() {
    return this.call();
  }

  async savePdf() {
    if (!this.#shown || !this.#isCurrent()) return toast("Assess the part first: the report is that of its result.");
    await savePdf(this.call(), this.#shown.fetch("pdf"));
  }

  /** Another takes its place, so no one would see its job end. */
  close() {
    this.#running?.abort();
    this.#viewer?.destroy();
  }

  #isCurrent() {
    return this.#shown?.key === JSON.stringify(this.form.draft.request);
  }

  /** A load case asks for a step or an array only where the file has several. */
  #offerWhatTheFileHas() {
    for (const name of ["step", "array"]) {
      const field = member(member(this.form.tree, "load_cases")?.children[0] ?? this.form.tree, name);
      if (field) field.common = optionsIn(name, this.form.draft.get("/file_id")).length > 1;
    }
  }

  /** A case for each step or array, with no load: that is the user's to say. @param {import("./files.js").Known} file */
  #suggestCases({ id, contents }) {
    const { draft } = this.form;
    if (draft.has("/load") || draft.has("/load_cases")) return;
    const by = optionsIn("step", id).length > 1 ? "step" : "array";
    const found = optionsIn(by, id);
    const cases = found.length > 1 && found.length <= MOST_CASES ? found.map(({ value }) => ({ [by]: value })) : [{}];
    draft.set("/load_cases", cases);
    if (contents.has_mesh) draft.set("/gradients", "mesh");
  }

  refresh() {
    const { draft } = this.form;
    this.#result.mark(this.#isCurrent() ? "current" : "outdated");
    if (this.#running) return;
    if (!draft.has("/file_id") && !draft.has("/load_cases") && !draft.has("/load")) {
      const words = [
        icon("upload"),
        h("b", {}, "Drop an FE result"),
        "CalculiX, Abaqus, ANSYS, VTU or a table of nodal stresses",
      ];
      fill(this.#status, filePicker(words, this.page.drop, { id: "model", className: "drop large" }));
      return;
    }
    const grade = draft.get("/base/material/name");
    const words = this.#shown
      ? "The inputs have changed since this result."
      : `Set the load cases, and check the material${grade ? ` (${grade})` : ""} and the surface beneath them.`;
    const run = button("Assess the part", () => this.#assess(), { id: "assess", className: "primary" });
    fill(
      this.#status,
      !this.#isCurrent() && h("div", "card bar", h("p", { role: "status" }, this.#stopped || words), run),
    );
    this.#stopped = "";
  }

  async #assess() {
    const [call, running] = [this.call(), new AbortController()];
    const [words, bar] = [
      h("p", { role: "status" }, "Reading the model…"),
      h("progress", { "aria-label": "Progress" }),
    ];
    const stop = () => {
      running.abort();
      words.textContent = "Cancelling…";
    };
    const cancel = button("Cancel", stop, { id: "cancel" });
    this.#running = running;
    this.form.showFaults([]);
    fill(this.#status, h("div", "card bar", words, bar, cancel));
    cancel.focus();
    /** @type {unknown} */
    let failure = null;
    try {
      const fetch = await this.#submit(call, running.signal, ({ status, progress }) => {
        if (status === "running") bar.value = progress;
        if (running.signal.aborted) return;
        words.textContent =
          status === "queued" ? "Waiting for a worker…" : `Assessing: ${Math.floor(100 * progress)} %`;
      });
      const answer = await (await fetch("json")).json();
      const surface = await fetch("surface").then((response) => response.json(), messageOf);
      running.signal.throwIfAborted();
      this.#shown = { key: JSON.stringify(call.request), fetch };
      const result = answer.result ?? answer;
      this.#show(result, surface, call.request.base);
      if (this.#isCurrent()) this.#acceptance.review(this.form, "/base/accepted_warnings", result.warnings, true);
    } catch (error) {
      if (running.signal.aborted && !(error instanceof Refusal)) this.#stopped = "Cancelled.";
      else failure = error;
    }
    this.#running = null;
    this.refresh();
    if (failure) {
      this.form.showFaults(faultsOf(failure));
      this.#status.append(refusalCard(failure, this.form, () => this.#assess()));
    }
    if (document.activeElement === document.body) this.results.querySelector("button")?.focus({ preventScroll: true });
  }

  /**
   * One job gives every format. With no job store, a small model is assessed at once, again for each.
   * @param {Call} call @param {AbortSignal} signal @param {(job: import("./api.js").Job) => void} onProgress
   * @returns {Promise<(format: string) => Promise<Response>>}
   */
  async #submit(call, signal, onProgress) {
    // Not aborted on its way: only its answer tells which job to cancel.
    const response = await post(call, "", { Prefer: "respond-async" }).catch((error) => {
      if (!(error instanceof Refusal) || error.status !== 503) throw error;
    });
    if (!response) return (format) => answerTo(call, `format=${format}`);
    const job = await response.json();
    await waitFor(job, signal, onProgress);
    return (format) => send(`jobs/${job.id}/result?format=${format}`);
  }

  /**
   * @param {Record<string, any>} result @param {import("./viewer.js").Surface | string} surface Or why there is none.
   * @param {Record<string, any>} base
   */
  #show(result, surface, base) {
    const { verdict, points, fails, unproven, outputs } = result.summary;
    /** @type {HotSpot[]} */
    const spots = result.hot_spots ?? [];
    const lines = [
      // It starts as the example's, far down in the form.
      base?.material?.name,
      counted(points, "node"),
      fails && `${fails.toLocaleString("en")} failing`,
      unproven && `${unproven.toLocaleString("en")} unproven`,
      ...provisos(result.warnings, base ?? {}),
    ];
    const drawn = typeof surface === "string" ? [] : surface.hot_spots.map((each) => each.id);
    const choose = (/** @type {HotSpot} */ spot) => {
      for (const [index, row] of rows.entries()) row.ariaPressed = String(spots[index] === spot);
      this.#explain(spot, spots.indexOf(spot));
    };
    const rows = spots.map((spot, index) => {
      const turn = () => {
        if (drawn.includes(spot.id)) this.#viewer?.showHotSpot(drawn.indexOf(spot.id));
        choose(spot);
      };
      const words = [
        h("span", "rank", `${index + 1}`),
        h("b", {}, usedAt(spot)),
        badge(spot.verdict),
        h("span", "faint", `Node ${spot.id}`),
      ];
      return button(words, turn, { id: `spot-${index + 1}`, "aria-pressed": false });
    });
    const problems = result.problems.map((/** @type {Record<string, any>} */ { code, detail, count }) => ({
      code,
      count,
      message: `No result at some nodes: ${detail}`,
      severity: "blocking",
    }));
    const model = h("div", "model", typeof surface === "string" && h("p", "empty", surface));
    const without = h("p", "faint", "Hot spots with their steps need load cases, in place of one load.");
    this.#viewer?.destroy();
    this.#viewer = null;
    this.#spot.clear();
    this.#result.show(
      verdictCard(verdict, outputs.utilization?.maximum, result.method, ...lines),
      h("section", "card part", model, h("div", "spots", h("h2", {}, "Hot spots"), rows.length ? rows : without)),
      this.#spot.element,
      warningList(problems),
      warningList(result.warnings, { form: this.form, pointer: "/base/accepted_warnings", verdict }),
    );
    // A blocking warning explains the verdict, so it stands beside it.
    for (const list of this.#result.element.querySelectorAll(".warnings:has(.blocking, .accepted)"))
      model.parentElement?.before(list);
    if (typeof surface === "string") return;
    this.#viewer = showPart(model, surface, {
      onPick: ({ id }) => {
        const spot = spots.find((each) => each.id === id);
        if (spot) choose(spot);
      },
    });
  }

  /** The steps of the single request that reproduces a hot spot. @param {HotSpot} spot @param {number} index */
  #explain(spot, index) {
    const { id, calculation, request, position_mm: position, shares, flags } = spot;
    const call = request && { route: calculation, request };
    const facts = [
      `Utilization ${usedAt(spot)}`,
      position && `At ${position.map((each) => figure(each)).join(", ")} mm`,
      ...shares.map(({ load_case: name, share }) => `${name}: ${Math.round(100 * share)} %`),
      ...flags.map(inWords),
      spot.reason,
    ];
    const show = (/** @type {import("./dom.js").Child[]} */ ...content) => {
      const open = call && button("Open as a calculation", () => this.page.open(call), { id: "open-spot" });
      const heading = h("div", "heading", h("h2", {}, `Hot spot ${index + 1}, node ${id} `, badge(spot.verdict)), open);
      this.#spot.show(h("section", "card", heading, h("p", "faint", facts.filter(Boolean).join(" · ")), ...content));
      heading.scrollIntoView({ block: "nearest" });
    };
    this.#spot.follow(
      index,
      async (signal) => call && (await answerTo(call, "explain=true", signal)).json(),
      (result) =>
        result
          ? show(partial(spot, result), warningList(result.warnings), stepList(result.steps, new Set()))
          : show(h("p", "empty", "The result has no room for this hot spot's request: its histories are too long.")),
      (error) => show(h("p", "empty", messageOf(error))),
    );
  }
}
