/** Keeps the second half of a double click off whatever the first half put under the pointer. */

/** Some phones count every tap as the first, so taps are told apart by time and place. */
const DOUBLE_TAP_MS = 300;
const DOUBLE_TAP_PIXELS = 30;

/** @param {MouseEvent} click @param {MouseEvent} last @param {boolean} byTouch */
function isSecondClick(click, last, byTouch) {
  const distance = Math.hypot(click.clientX - last.clientX, click.clientY - last.clientY);
  const soon = click.timeStamp - last.timeStamp < DOUBLE_TAP_MS;
  return click.detail > 1 || (byTouch && soon && distance < DOUBLE_TAP_PIXELS);
}

export function ignoreDoubleClicks() {
  /** @type {{ click: MouseEvent, control: Element | null } | undefined} */
  let last;
  let byTouch = false;
  addEventListener("pointerdown", (event) => (byTouch = event.pointerType === "touch"), true);
  /** @param {MouseEvent} click */
  const filter = (click) => {
    // Keys and labels make clicks too, which count none.
    if (click.detail === 0 || !(click.target instanceof Element)) return;
    const control = click.target.closest("button, [role=button], label, a, summary");
    if (last && control !== last.control && isSecondClick(click, last.click, byTouch)) {
      click.preventDefault();
      click.stopPropagation();
    } else last = { click, control };
  };
  addEventListener("click", filter, true);
}
