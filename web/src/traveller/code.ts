// A reservation's code is a secret, so it stays out of the address. The tab keeps it, and forgets it on closing.

export function keptCode(): string | null {
  return sessionStorage.getItem("code");
}

/** The codes of the rooms that were booked together with that one, in order and itself included. */
export function codesKeptWith(code: string): string[] {
  const group: string[] = JSON.parse(sessionStorage.getItem("group") ?? "[]");
  return group.includes(code) ? group : [code];
}

export function keepCode(code: string | null): void {
  if (!code || codesKeptWith(code).length === 1) sessionStorage.removeItem("group");
  if (code) sessionStorage.setItem("code", code);
  else sessionStorage.removeItem("code");
}

/** Keeps the codes of one booking, and opens the first. */
export function keepCodes(codes: string[]): void {
  sessionStorage.setItem("group", JSON.stringify(codes));
  keepCode(codes[0] ?? null);
}

/** The link in a mail has the code in its fragment, which no server sees. It is taken out of the address at once. */
export function takeCodeFromLink(): boolean {
  const code = location.pathname === "/reservation" ? location.hash.replace(/[^0-9a-z]/gi, "") : "";
  if (!code) return false;
  keepCode(code);
  history.replaceState(null, "", location.pathname);
  return true;
}
