// Every script of the office asks the server through this, so none takes the sign-in page for an answer.

export class SignedOut extends Error {
  message = "You are signed out, so nothing was saved. Sign in in another tab, then try again.";
}

export async function request(url, options) {
  const answer = await fetch(url, options);
  if (answer.redirected && new URL(answer.url).pathname === "/sign-in") throw new SignedOut();
  return answer;
}
