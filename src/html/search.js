// @ts-check
// The search of the index page. Its data is loaded with the first question.
{
  /** @typedef {[stem: string, name: string, unnamedCodes: [number, number] | null]} Block */
  /** @typedef {[code: string, block: number, name: string, otherNames: string[]]} Character */
  /** @typedef {{address: string, code: string, name: string, remark: string, rank: number}} Result */
  const MAX_SHOWN = 200;
  const field = /** @type {HTMLInputElement} */ (document.querySelector("input"));
  const list = /** @type {HTMLElement} */ (document.getElementById("results"));
  const count = /** @type {HTMLElement} */ (document.getElementById("count"));
  /** @type {((question: string) => Result[]) | undefined} */
  let find;

  /** The words of a text, each after a space, without case or accents. @param {string} text @returns {string} */
  const keyOf = (text) =>
    ` ${text.normalize("NFD").replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]+/gu, " ").trim().toUpperCase()} `;

  /** The code that a question gives, as digits or as the character. @param {string} question @returns {string} */
  const codeOf = (question) => {
    const digits = [...question].length === 1 ? (question.codePointAt(0) ?? 0).toString(16) : question;
    return digits.toUpperCase().replace(/^(U\+?|0X)(?=[0-9A-FX]+$)/, "").padStart(4, "0");
  };

  /** @param {Block[]} blocks @param {Character[]} characters @returns {void} */
  const searchIn = (blocks, characters) => {
    const keys = characters.map(([, , name, others]) => [name, ...others].map(keyOf));
    find = (question) => {
      const [code, whole] = [codeOf(question), keyOf(question)];
      const starts = whole.split(" ").filter(Boolean).map((word) => ` ${word}`);
      /** Lower is better, and 0 is no match. @param {string} key @returns {number} */
      const rankOf = (key) => {
        if (starts.length === 0 || !starts.every((start) => key.includes(start))) return 0;
        return key === whole ? 2 : (starts.every((start) => key.includes(`${start} `)) ? 3 : 4) + key.length / 1000;
      };
      /** @type {Result[]} */
      const results = [];
      for (const [index, [own, block, name, others]] of characters.entries()) {
        const at = keys[index].findIndex(rankOf);
        const rank = own === code ? 1 : at < 0 ? 0 : rankOf(keys[index][at]);
        const remark = others[at - 1] ?? blocks[block][1];
        if (rank) results.push({ address: `${blocks[block][0]}.html#U${own}`, code: own, name, remark, rank });
      }
      const value = results.some(({ rank }) => rank === 1) ? Number.NaN : Number(`0x${code}`);
      for (const [stem, name, codes] of blocks) {
        if (codes && codes[0] <= value && value <= codes[1]) results.push({ address: `${stem}.html#U${code}`, code, name, remark: "", rank: 1 });
        else if (rankOf(keyOf(name))) results.push({ address: `${stem}.html`, code: "", name, remark: "", rank: rankOf(keyOf(name)) - 0.5 });
      }
      return results.sort((a, b) => a.rank - b.rank);
    };
    show();
  };

  /** @param {string} tag @param {Record<string, string>} properties @returns {HTMLElement} */
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  /** @param {Result} result @returns {HTMLElement} */
  const itemOf = ({ address, code, name, remark }) => {
    const item = make("li", {});
    item.append(make("span", { className: "code", textContent: code }), " ", make("a", { href: address, textContent: name }));
    item.append(" ", make("small", { textContent: remark }));
    return item;
  };

  /** @returns {void} */
  const show = () => {
    const question = field.value.trim();
    if (question && !("searchIn" in window)) {
      Object.assign(window, { searchIn });
      document.head.append(make("script", { src: list.dataset.from ?? "" }));
    }
    const results = question ? find?.(question) : undefined;
    const shown = results && results.length > MAX_SHOWN ? ` (1–${MAX_SHOWN})` : "";
    count.textContent = results ? `${count.dataset.label}: ${results.length}${shown}` : "";
    list.replaceChildren(...(results ?? []).slice(0, MAX_SHOWN).map(itemOf));
  };

  field.value = new URLSearchParams(location.search).get("q") ?? "";
  field.addEventListener("input", show);
  show();
}
