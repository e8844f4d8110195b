// The one design that every panel shows.

/** @type {((row: number) => void)[]} */
const listeners = [];

export let selected = -1;

/** @param {(row: number) => void} listener */
export function onSelect(listener) {
  listeners.push(listener);
}

/** @param {number} row */
export function select(row) {
  selected = row;
  listeners.forEach((listener) => listener(row));
}
