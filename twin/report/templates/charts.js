// Draws each .chart under a node from the JSON that follows it.
function drawCharts(root) {
  return Promise.all([...root.querySelectorAll(".chart")].map(async (box) => {
    const { data, layout } = JSON.parse(box.nextElementSibling.textContent);
    if (box.clientWidth < 480) {
      layout.font = { ...layout.font, size: 10.5 };
      layout.height += 14 * Math.min(data.filter((trace) => trace.showlegend !== false).length, 8);
      if (layout.meta?.narrow) layout.yaxis2.ticktext = layout.meta.narrow;
    }
    // On a touch screen, a drag must scroll the page.
    if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
    await Plotly.newPlot(box, data, layout, { responsive: true, displayModeBar: false });
    const open = (name) => typeof name === "string" && window.openPart?.(name, true);
    if (!layout.meta?.parts) return box.on("plotly_click", (event) => open(event.points[0].data.meta));
    // A click anywhere in a part's row opens its panel, which also suits a touch screen.
    box.classList.add("of-parts");
    box.addEventListener("click", (event) => {
      const away = [...box.querySelectorAll(".ytick text")].map((tick) => {
        const { top, height } = tick.getBoundingClientRect();
        return Math.abs(top + height / 2 - event.clientY);
      });
      const nearest = Math.min(...away);
      if (nearest < 16) open(layout.meta.parts[away.indexOf(nearest)]);
    });
  }));
}

drawCharts(document).then(() => document.body.classList.add("drawn"));

// The print layout is made after the last redraw, so the widths are fixed here.
addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll("details.printed")) fold.open = true;
  for (const box of document.querySelectorAll("main .chart")) {
    Plotly.relayout(box, { width: box.closest(".grid") ? 330 : 680, "font.size": 9 });
  }
});
addEventListener("afterprint", () => {
  for (const box of document.querySelectorAll("main .chart")) {
    Plotly.relayout(box, { width: null, "font.size": box.clientWidth < 480 ? 10.5 : 12 });
  }
});
