// Choosing a kind of machine fills in its usual values.

const form = document.querySelector("[data-presets]");

form?.elements.other_kind.addEventListener("change", ({ target }) => {
  const { name } = form.elements;
  if (target.value && name.value.toLowerCase() in JSON.parse(form.dataset.presets)) name.value = target.value;
});

function fillIn(mayChange) {
  const presets = JSON.parse(form.dataset.presets);
  const { name, kind } = form.elements;
  if (!name.value || name.value.toLowerCase() in presets) name.value = kind.selectedOptions[0].text;
  for (const [key, value] of Object.entries(presets[kind.value] ?? {})) {
    if (mayChange(form.elements[key])) form.elements[key].value = value;
  }
}

form?.elements.kind.addEventListener("change", () => fillIn(() => true));
// On a slow line, a kind can be chosen and values typed before this script has arrived.
const kindAtFirst = form?.querySelector("#kind [selected]") ?? form?.elements.kind.options[0];
if (kindAtFirst?.selected === false) fillIn((input) => input.value === input.defaultValue);
