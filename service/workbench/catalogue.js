// What /v1/calculations says of each request, as a tree of fields.

import { get } from "./api.js";

/**
 * @typedef {{above?: number, least?: number, most?: number, below?: number}} Range
 * @typedef {{path: string, values?: string[], given?: boolean, fallback?: unknown}} Condition
 *
 * @typedef {object} Entry
 * @property {string} path
 * @property {string} type The API's, or `file`, or `group` for fields that only stand together.
 * @property {string} label
 * @property {string} unit
 * @property {string} description
 * @property {boolean} required
 * @property {boolean} common
 * @property {boolean} [unused]
 * @property {unknown} [default]
 * @property {Range} [bounds]
 * @property {Range} [plausible]
 * @property {{value: unknown, label: string}[]} [options]
 * @property {number} [longest]
 * @property {Condition[]} [when]
 * @property {{group: number, ways: string[], belongs_to: string[]}} [either]
 * @property {string} [catalogue]
 * @property {string[]} [replaces]
 *
 * @typedef {Entry & {name: string, children: Field[]}} Field A list's only child is its item.
 * @typedef {{name: string, example: Record<string, any>, form: Entry[]}} Study
 * @typedef {{symbol: string, title: string, unit: string}} Quantity
 * @typedef {Study & {summary: string, method: string, nodal: boolean, symbols: Quantity[]}} Calculation
 * @typedef {{calculations: Calculation[], studies: Study[]}} Catalogue
 */

export const OF_TABLE = ["sheet", "delimiter", "decimal_separator", "encoding"];
export const OF_HISTORY_FILE = ["file_id", "channel", ...OF_TABLE];
const OF_HISTORY = ["file_id", "channel", "history", "residue", "gate", ...OF_TABLE];

/** @returns {Promise<Catalogue>} */
export const loadCatalogue = () => get("calculations?form=true");

/** @param {string} path */
export const pointerOf = (path) => `/${path.replaceAll(".", "/")}`;

/** @param {Partial<Field>} own @returns {Field} */
export function newField(own) {
  const blank = { name: "", path: "", label: "", unit: "", description: "" };
  return { ...blank, type: "block", required: false, common: true, children: [], ...own };
}

/** @param {Entry[]} entries @param {string} root The pointer at which this request stands in the one that is sent. */
export function treeOf(entries, root = "") {
  const top = newField({ required: true });
  const fields = new Map([["", top]]);
  for (const entry of entries) {
    const names = entry.path.split(".");
    const field = { ...entry, name: names.pop() ?? "", children: [] };
    if (field.name.endsWith("file_id")) field.type = "file";
    fields.get(names.join("."))?.children.push(field);
    fields.set(entry.path, field);
  }
  for (const field of fields.values()) {
    field.when = field.when?.map((each) => ({
      ...each,
      path: root + pointerOf(each.path),
      fallback: fields.get(each.path)?.default,
    }));
    field.catalogue = field.catalogue?.replaceAll("{", `{${root}/`);
  }
  return top;
}

/** @param {Calculation} calculation */
export function treeOfCalculation(calculation, root = "") {
  const top = treeOf(calculation.form, root);
  const history = member(top, "history");
  if (history) {
    const group = groupOf(top, "Load history", OF_HISTORY);
    Object.assign(group, { unused: history.unused, common: history.common });
    Object.assign(history, { label: "Samples", common: false });
    Object.assign(member(top, "file_id") ?? {}, { label: "", common: true, description: history.description });
  }
  return top;
}

/** Moves some of a block's fields under one heading. @param {Field} block @param {string} label @param {string[]} names */
export function groupOf(block, label, names) {
  const children = names.flatMap((name) => block.children.filter((child) => child.name === name));
  const group = newField({ type: "group", label, children });
  block.children = [...block.children.filter((child) => !children.includes(child)), group];
  return group;
}

/** A block's fields, those in groups included. @param {Field} block @returns {Field[]} */
export const members = (block) => block.children.flatMap((each) => (each.type === "group" ? members(each) : [each]));

/** @param {Field} block @param {string} name */
export const member = (block, name) => members(block).find((each) => each.name === name);

/** @param {Calculation} calculation */
export const takesHistory = ({ form }) => form.some((entry) => entry.path === "history" && !entry.unused);

/** Such as "Load case 2". @param {Field} list @param {number} index */
export const itemName = (list, index) => `${list.label.replace(/s$/, "")} ${index + 1}`;
