"use strict";
// Controls start hidden: without scripts the page shows the end of each run, and every claim.

for (const slider of document.querySelectorAll(".slider")) {
  const section = slider.closest("section");
  const input = slider.querySelector("input");
  const lines = slider.querySelectorAll("li");
  const show = () => {
    const now = Number(input.value);
    for (const mark of section.querySelectorAll("[data-start]")) {
      const { start, end = Infinity } = mark.dataset;
      mark.classList.toggle("off", now < Number(start) || now >= Number(end));
    }
    for (const element of section.querySelectorAll("[data-arrives]")) {
      element.classList.toggle("later", now < Number(element.dataset.arrives));
    }
    section.querySelectorAll(".steps tbody tr").forEach((row, index) => {
      row.classList.toggle("now", index + 1 === now);
    });
    slider.querySelector("output").textContent =
      now ? `${now} of ${lines.length} · ${lines[now - 1].textContent}` : "before the first arrival";
  };
  input.addEventListener("input", show);
  slider.hidden = false;
  show();
}

for (const filters of document.querySelectorAll(".filters")) {
  const claims = [...filters.closest("section").querySelectorAll(".claim")];
  const [verdict, paper, text] = filters.querySelectorAll("select, input");
  const show = () => {
    const words = text.value.toLowerCase().split(/\s+/);
    for (const claim of claims) {
      const content = claim.textContent.toLowerCase();
      claim.hidden = !(
        (!verdict.value || claim.dataset.verdict.split(" ").includes(verdict.value)) &&
        (!paper.value || claim.dataset.paper === paper.value) &&
        words.every((word) => content.includes(word))
      );
    }
    const count = claims.filter((claim) => !claim.hidden).length;
    filters.querySelector("output").textContent = `${count} of ${claims.length} shown`;
  };
  filters.addEventListener("input", show);
  filters.hidden = false;
  show();
}
