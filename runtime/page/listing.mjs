// The program's source, in which a trap marks its line and those of its callers.

export class Listing {
  /** The line of the trap, or 0. */
  trapLine = 0;

  /**
   * @param {HTMLElement} panel
   * @param {HTMLElement} list
   * @param {string} source
   */
  constructor(panel, list, source) {
    this.panel = panel;
    this.list = list;
    panel.hidden = source === "";
    source.replace(/\r?\n$/, "").split(/\r\n|\r|\n/).forEach((text, index) => {
      const line = document.createElement("li");
      line.value = index + 1;
      line.textContent = text;
      list.append(line);
    });
  }

  /**
   * The first line to be marked is the trap's own.
   * @param {number} number
   */
  mark(number) {
    const isTrap = this.trapLine === 0;
    this.trapLine ||= number;
    const line = this.list.children[number - 1];
    if (!(line instanceof HTMLElement)) {
      return;
    }
    line.classList.add(isTrap ? "trap" : "caller");
    if (isTrap) {
      line.setAttribute("aria-current", "true");
      this.panel.scrollTo(0, line.offsetTop - this.panel.clientHeight / 2);
    }
  }

  clear() {
    this.trapLine = 0;
    for (const line of this.list.querySelectorAll("[class]")) {
      line.removeAttribute("class");
      line.removeAttribute("aria-current");
    }
  }
}
