// Loading Plotly takes more than a second, and so does drawing a map without a graphics card.
// So Plotly is loaded only for a page's first figure, and maps wait until `map_state` asks for one.
{
  const asked = new Promise((resolve) => { window.drawMaps = resolve; });

  const holdBack = (tag) => {
    tag.type = "text/plain";
    let loading = null;
    const load = () => new Promise((onload) => {
      document.head.append(Object.assign(document.createElement("script"), { src: tag.src, onload }));
    });
    const later = (name) => async (plot, traces, layout, config) => {
      if (layout.map) await asked;
      await (loading ??= load());
      return window.Plotly[name](plot, traces, layout, config);
    };
    window.Plotly = { react: later("react"), newPlot: later("newPlot") };
  };

  const watcher = new MutationObserver(() => {
    const tag = document.querySelector('script[src*="/plotly-"]');
    if (!tag) return;
    watcher.disconnect();
    holdBack(tag);
  });
  watcher.observe(document, { childList: true, subtree: true });
  addEventListener("DOMContentLoaded", () => watcher.disconnect());
}
