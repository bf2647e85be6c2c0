// A reservation's code is a secret, so it stays out of the address. The tab keeps it, and forgets it on closing.

export function keptCode(): string | null {
  return sessionStorage.getItem("code");
}

export function keepCode(code: string | null): void {
  if (code) sessionStorage.setItem("code", code);
  else sessionStorage.removeItem("code");
}

/** The link in a mail has the code in its fragment, which no server sees. It is taken out of the address at once. */
export function takeCodeFromLink(): boolean {
  const code = location.pathname === "/reservation" ? location.hash.replace(/[^0-9a-z]/gi, "") : "";
  if (!code) return false;
  keepCode(code);
  history.replaceState(null, "", location.pathname);
  return true;
}
