// What must hold of any picture, in a saved page and in the explorer.

/** Runs in the page. Gives a sentence for each label that is cut, or lies on what it should not. */
function findFaults() {
  const frame = document.querySelector(".graph").getBoundingClientRect();
  const labels = [...document.querySelectorAll(".graph :is(.edge, .name:not(.crowded-out))")].map(
    (element) => ({ element, text: element.textContent, box: element.getBoundingClientRect() }),
  );
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const chosenLine = [...document.querySelectorAll(".chosen > .line")].flatMap((line) =>
    Array.from({ length: line.getTotalLength() / 2 }, (_, i) => {
      const { x, y } = line.getPointAtLength(2 * i);
      return new DOMRect(frame.x + x, frame.y + y, 0.1, 0.1);
    }),
  );
  const badges = [...document.querySelectorAll(".node .kind")].map((badge) =>
    badge.getBoundingClientRect(),
  );
  const faults = labels.flatMap(({ element, text, box }, i) => [
    (box.left < frame.left ||
      box.right > frame.right ||
      box.top < frame.top ||
      box.bottom > frame.bottom) &&
      `"${text}" leaves the frame`,
    element.scrollWidth > element.clientWidth + 1 && `"${text}" is cut`,
    labels.slice(0, i).some((other) => meet(box, other.box)) && `"${text}" lies on a label`,
    badges.some((badge) => meet(box, badge)) && `"${text}" lies on a node`,
    !element.closest(".chosen") &&
      chosenLine.some((point) => meet(box, point)) &&
      `"${text}" lies on the chosen line`,
  ]);
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  return faults.filter(Boolean);
}

export const pictureFaults = (page) => page.evaluate(findFaults);

/** Resizes the window, and waits for the picture to follow. */
export async function resize(page, width, height) {
  await page.setViewportSize({ width, height });
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}
