// The order form asks about a new field only for one, and drops offers that no longer fit it.

const form = document.getElementById("form");
const offers = document.getElementById("offers");

function showNewField() {
  const part = document.getElementById("new-field");
  part.hidden = part.disabled = form.elements.field_id.value !== "new";
  if (!part.hidden) import("./place-picker.js");
}

if (form) {
  showNewField();
  form.elements.field_id.addEventListener("change", showNewField);
  form.addEventListener("change", ({ target }) => {
    if (!["promised_on", "phone", "note", "name"].includes(target.name)) offers?.remove();
  });
  offers?.focus();
}
