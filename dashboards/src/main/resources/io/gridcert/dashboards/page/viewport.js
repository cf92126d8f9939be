// @ts-check
// Pan and zoom of a drawing, by pointer, wheel and arrow keys.

/** @typedef {{x: number, y: number, width: number, height: number}} Area */

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Viewport {
  #centre = { x: 0, y: 0 };
  #zoom = 1;
  /** @type {Area} */
  #whole = { x: 0, y: 0, width: 1, height: 1 };
  #host;
  #onChange;

  /**
   * @param {HTMLElement} host
   * @param {(visible: Area, pxPerUnit: number) => void} onChange
   */
  constructor(host, onChange) {
    this.#host = host;
    this.#onChange = onChange;
    host.tabIndex = 0;
    new ResizeObserver(() => this.#pan(0, 0)).observe(host);
    host.addEventListener("pointermove", (event) => {
      if (event.buttons === 1) this.#pan(-event.movementX, -event.movementY);
    });
    host.addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (arrow) this.#pan((arrow[0] * host.clientWidth) / 8, (arrow[1] * host.clientHeight) / 8);
    });
    host.addEventListener("wheel", (event) => {
      event.preventDefault();
      const { left, top, width, height } = host.getBoundingClientRect();
      this.zoomBy(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - left - width / 2, event.clientY - top - height / 2);
    });
  }

  /**
   * A drawing of the same size, as a new bundle gives, keeps the operator's zoom.
   * @param {Area} whole
   */
  hold(whole) {
    if (JSON.stringify(whole) !== JSON.stringify(this.#whole)) this.#zoom = 1;
    this.#whole = whole;
    this.#pan(0, 0);
  }

  fit() {
    this.#zoom = 1;
    this.#pan(0, 0);
  }

  /** @param {Area} part */
  frame({ x, y, width, height }) {
    const { clientWidth, clientHeight } = this.#host;
    /** @type {(w: number, h: number) => number} */
    const scale = (w, h) => Math.min(clientWidth / w, clientHeight / h);
    this.#zoom = Math.max(1, scale(width, height) / scale(this.#whole.width, this.#whole.height) || 1);
    this.#centre = { x: x + width / 2, y: y + height / 2 };
    this.#pan(0, 0);
  }

  /**
   * Holds still the point at this offset from the middle.
   * @param {number} factor
   * @param {number} xPx
   * @param {number} yPx
   */
  zoomBy(factor, xPx = 0, yPx = 0) {
    const before = this.#zoom;
    this.#zoom = Math.max(1, Math.min(before * factor, Math.max(this.#whole.width, this.#whole.height) / 400));
    const growth = this.#zoom / before - 1;
    this.#pan(xPx * growth, yPx * growth);
  }

  /**
   * @param {number} xPx
   * @param {number} yPx
   */
  #pan(xPx, yPx) {
    const { clientWidth, clientHeight } = this.#host;
    if (clientWidth === 0 || clientHeight === 0) return;
    const whole = this.#whole;
    const scale = this.#zoom * Math.min(clientWidth / whole.width, clientHeight / whole.height);
    const [width, height] = [clientWidth / scale, clientHeight / scale];
    this.#centre = {
      x: keptWithin(this.#centre.x + xPx / scale, whole.x + whole.width / 2, (whole.width - width) / 2),
      y: keptWithin(this.#centre.y + yPx / scale, whole.y + whole.height / 2, (whole.height - height) / 2),
    };
    this.#onChange({ x: this.#centre.x - width / 2, y: this.#centre.y - height / 2, width, height }, scale);
  }
}

/** @type {(value: number, middle: number, slack: number) => number} */
const keptWithin = (value, middle, slack) =>
  slack <= 0 ? middle : Math.min(middle + slack, Math.max(middle - slack, value));
