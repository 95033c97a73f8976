// Small conveniences for the forms of every page.

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-back]")) history.back();
  if (target.matches("[data-print]")) print();
  if (target.matches("[data-tick]")) {
    for (const box of target.closest("fieldset").querySelectorAll("input")) {
      box.checked = target.dataset.tick === "all";
    }
  }
});

// In the capture phase, so that a declined question stops the other handlers too.
document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) {
    event.preventDefault();
    event.stopPropagation();
  }
}, true);

// A page that is loaded anew forgets the chosen file, so only the answer is swapped in.
async function submitInPlace(event) {
  event.preventDefault();
  const form = event.target;
  const outcome = document.getElementById(form.dataset.answerIn);
  const body = new FormData(form, event.submitter);
  outcome.textContent = "Reading the file…";
  event.submitter.disabled = true;
  try {
    const answer = await fetch(form.action, { method: "POST", body, headers: { Accept: "text/html" } });
    const page = new DOMParser().parseFromString(await answer.text(), "text/html");
    outcome.replaceChildren(...(page.getElementById(outcome.id) ?? page.querySelector("main")).children);
  } catch {
    outcome.textContent = "The file could not be sent. Choose it again, and check the connection.";
  } finally {
    event.submitter.disabled = false;
  }
}

function fillLocalDefaults({ elements }) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if ([...elements.timezone.options].some((option) => option.value === zone)) {
    elements.timezone.value = zone;
  }
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  elements.starts_at.value ||= `${today.toISOString().slice(0, 10)}T${elements["hours.from"].value}`;
}

document.querySelector("[data-answer-in]")?.addEventListener("submit", submitInPlace);
document.querySelectorAll("[data-local-defaults]").forEach(fillLocalDefaults);
