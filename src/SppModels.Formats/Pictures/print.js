{
  // On paper the strip comes in stretches that each fit a sheet.
  const svg = document.querySelector("#layout svg");
  const sheets = document.getElementById("sheets");
  const [left, top, width, height, usualSide, extent] = svg.dataset.strip.split(" ").map(Number);
  const bottom = top + height;

  // A stretch is at most so many times as high as wide. The first shares its sheet with the heading.
  const mostAspect = 1.25;
  const firstAspect = 1;

  // A longer strip is drawn narrower, so that it takes no more sheets than this.
  const mostSheets = 200;

  // The strip fills the sheet's width, or down to half of it while so many usual parts would still fill that.
  const partsToASheet = 16;

  // A rim around each stretch shows the cuts at its ends.
  const rimsToASheet = 60;

  const readableWidth = Math.min(2 * width, partsToASheet * usualSide);
  const frameWidth = Math.max(width, readableWidth, height / (mostSheets * mostAspect));
  const heightAt = y => Number((((bottom - y) / height) * extent).toFixed(2));

  // Each drawn thing with the y's that it covers. The y of a page runs downwards.
  function things() {
    const drawn = svg.querySelectorAll(".parts > *, .blocked, .cuts > *, .numbers > *");
    return Array.from(drawn, element => {
      const box = element.getBBox();
      const move = element.transform.baseVal.consolidate()?.matrix;
      return move ? { element, from: move.f, to: move.f } : { element, from: box.y, to: box.y + box.height };
    });
  }

  // A stretch ends at its last cut of the first stage, unless that would leave it less than half full.
  function stretchesOf(all) {
    const breaks = all.filter(thing => thing.element.dataset.stage === "1").map(thing => thing.from);
    const stretches = [];
    for (let end = bottom; end > top; ) {
      const length = frameWidth * (stretches.length ? mostAspect : firstAspect);
      const furthest = Math.max(top, end - length);
      const atCut = breaks.findLast(y => y >= furthest && y <= end - length / 2);
      const start = furthest > top ? atCut ?? furthest : top;
      stretches.push({ start, end });
      end = start;
    }
    return stretches;
  }

  function pictureOf({ start, end }, all) {
    const rim = frameWidth / rimsToASheet;
    const picture = svg.cloneNode(false);
    picture.removeAttribute("width");
    picture.removeAttribute("height");
    picture.setAttribute("viewBox", [left - rim, start - rim, frameWidth + 2 * rim, end - start + 2 * rim].join(" "));
    const waste = document.createElementNS(svg.namespaceURI, "path");
    waste.setAttribute("class", "waste");
    waste.setAttribute("d", `M${left} ${top}h${width}v${height}H${left}z`);
    picture.append(waste);

    // Things take their style from their groups, so those are copied too.
    const groups = new Map([[svg, picture]]);
    for (const { element } of all.filter(thing => thing.to >= start - rim && thing.from <= end + rim)) {
      const group = element.parentNode;
      if (!groups.has(group)) groups.set(group, picture.appendChild(group.cloneNode(false)));
      groups.get(group).append(element.cloneNode(true));
    }
    return picture;
  }

  addEventListener("beforeprint", () => {
    if (sheets.hasChildNodes()) return;
    const all = things();
    const stretches = stretchesOf(all);
    for (const [index, stretch] of stretches.entries()) {
      const figure = sheets.appendChild(document.createElement("figure"));
      const caption = figure.appendChild(document.createElement("figcaption"));
      const range = `from ${heightAt(stretch.end)} up to ${heightAt(stretch.start)}${svg.dataset.unit}`;
      caption.textContent = `Stretch ${index + 1} of ${stretches.length}: ${range}`;
      figure.append(pictureOf(stretch, all));
    }
  });
}
