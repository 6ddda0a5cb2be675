"use strict";
{
  const svg = document.querySelector("#layout svg");
  const tip = document.getElementById("tip");
  const view = svg.viewBox.baseVal;
  const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
  const pointAt = event => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  let held = null;
  let litItem;

  // The page's own tip appears at once, and the browser's would cover it.
  for (const title of svg.querySelectorAll("rect > title, .blocked > title, .cut > title")) {
    title.parentNode.dataset.tip = title.textContent;
    title.remove();
  }

  function zoom(factor, about = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
    const shrink = Math.min(Math.max(view.width / factor, whole.width / 5000), whole.width * 2) / view.width;
    Object.assign(view, {
      x: about.x - (about.x - view.x) * shrink,
      y: about.y - (about.y - view.y) * shrink,
      width: view.width * shrink,
      height: view.height * shrink,
    });
  }

  // Lights all copies of an item, and its row in the table.
  function light(item) {
    if (item === litItem) return;
    litItem = item;
    for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit");
    for (const element of document.querySelectorAll(`[data-item="${item}"]`)) element.classList.add("lit");
  }

  document.getElementById("in").onclick = () => zoom(1.5);
  document.getElementById("out").onclick = () => zoom(1 / 1.5);
  document.getElementById("fit").onclick = () => Object.assign(view, whole);
  svg.addEventListener("wheel", event => {
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, pointAt(event));
  }, { passive: false });
  svg.addEventListener("pointerdown", event => held = pointAt(event));
  addEventListener("pointerup", () => held = null);
  addEventListener("pointermove", event => {
    if (held) {
      const now = pointAt(event);
      view.x += held.x - now.x;
      view.y += held.y - now.y;
    }
    const part = event.target.closest?.("[data-item], .blocked, .cut");
    light(part?.dataset.item);
    tip.hidden = !part?.dataset.tip;
    tip.textContent = part?.dataset.tip ?? "";
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${event.clientY + 14}px`;
  });
}
