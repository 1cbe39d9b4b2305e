// A box for each register.

/**
 * @param {HTMLElement} list a `dl`, which is filled anew
 * @param {string[]} names
 * @param {string[]} values
 * @param {{before?: string[], result?: string}} marks the values one step earlier, and the result's register
 */
export function showRegisters(list, names, values, { before, result }) {
  list.replaceChildren(...names.map((name, i) => {
    const [box, term, value] = ['div', 'dt', 'dd'].map((tag) => document.createElement(tag));
    term.textContent = name === result ? `${name} (result)` : name;
    value.textContent = values[i];
    box.classList.toggle('changed', Boolean(before) && before?.[i] !== values[i]);
    box.classList.toggle('result', name === result);
    box.append(term, value);
    return box;
  }));
}
