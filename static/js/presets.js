// Choosing a kind of machine fills in its usual values.

const form = document.querySelector("[data-presets]");

form?.elements.other_kind.addEventListener("change", ({ target }) => {
  const { name } = form.elements;
  if (target.value && name.value.toLowerCase() in JSON.parse(form.dataset.presets)) name.value = target.value;
});

form?.elements.kind.addEventListener("change", ({ target }) => {
  const presets = JSON.parse(form.dataset.presets);
  const { name } = form.elements;
  if (!name.value || name.value.toLowerCase() in presets) name.value = target.selectedOptions[0].text;
  for (const [input, value] of Object.entries(presets[target.value] ?? {})) form.elements[input].value = value;
});
