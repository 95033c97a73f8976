// The forms of every page share these small conveniences.

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-back]")) history.back();
  if (target.matches("[data-print]")) print();
  if (target.matches("[data-tick]")) {
    for (const box of target.closest("fieldset").querySelectorAll("input")) {
      box.checked = target.dataset.tick === "all";
    }
  }
});

// This runs in the capture phase, so that a declined question stops the other handlers too.
document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

// A second click would make the browser drop the first answer, which may hold a key or a link.
const SENDING_MS = 10_000;
let sentAt = -Infinity;
addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.target.getAttribute("method") !== "post") return;
  if (event.timeStamp - sentAt < SENDING_MS) event.preventDefault();
  else sentAt = event.timeStamp;
});
addEventListener("pageshow", () => { sentAt = -Infinity; });

// A list of dates always ends in an empty one.
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-dates] :last-child") && target.value) {
    target.after(Object.assign(target.cloneNode(), { value: "" }));
  }
});

function fillLocalDefaults({ elements }) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...elements.timezone.options].some((option) => option.value === zone)) {
    elements.timezone.value = zone;
  }
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  elements.starts_at.value ||= `${today.toISOString().slice(0, 10)}T${elements["hours.from"].value}`;
}

document.querySelectorAll("[data-local-defaults]").forEach(fillLocalDefaults);

// A viewer may read a form, but the server would refuse it.
for (const input of document.querySelectorAll('.read-only form[method="post"] :is(input, select):not([data-filter])')) input.disabled = true;
