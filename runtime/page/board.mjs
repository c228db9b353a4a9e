// BASIC's pins. A light shows what was written to a pin, and a switch drives a pin
// that is an input. Each number here has a bit for each pin.

const PINS = 16;

export class Board {
  switches = 0;
  #isOutput = 0;
  #written = 0;
  #isDrawn = true;
  /** @type {{light: HTMLElement, lever: HTMLButtonElement}[]} */
  #pins = [];

  /**
   * @param {HTMLElement} panel
   * @param {(switches: number) => void} onSwitch
   */
  constructor(panel, onSwitch) {
    for (let number = 0; number < PINS; number++) {
      const light = document.createElement("span");
      light.className = "light";
      light.setAttribute("role", "img");
      const lever = document.createElement("button");
      lever.className = "switch";
      lever.setAttribute("role", "switch");
      lever.setAttribute("aria-label", `Switch ${number}`);
      // Keys go on to the program.
      lever.onmousedown = (event) => event.preventDefault();
      lever.onclick = () => {
        this.switches ^= 1 << number;
        this.#draw();
        onSwitch(this.switches);
      };
      const pin = document.createElement("div");
      pin.className = "pin";
      pin.append(light, String(number), lever);
      panel.append(pin);
      this.#pins.push({ light, lever });
    }
    this.#draw();
  }

  /**
   * @param {number} isOutput
   * @param {number} written
   */
  show(isOutput, written) {
    this.#isOutput = isOutput;
    this.#written = written;
    if (this.#isDrawn) {
      requestAnimationFrame(() => this.#draw());
    }
    this.#isDrawn = false;
  }

  #draw() {
    this.#isDrawn = true;
    this.#pins.forEach(({ light, lever }, number) => {
      /** @param {number} bits */
      const isSet = (bits) => ((bits >> number) & 1) === 1;
      const isOn = isSet(this.#written);
      light.classList.toggle("on", isOn);
      light.setAttribute("aria-label", `Light ${number} is ${isOn ? "on" : "off"}`);
      lever.setAttribute("aria-checked", String(isSet(this.switches)));
      lever.disabled = isSet(this.#isOutput);
    });
  }
}
