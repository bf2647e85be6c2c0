// A reservation's code is a secret, so it never goes into an address. The tab keeps it, and forgets it on closing.

export function keptCode(): string | null {
  return sessionStorage.getItem("code");
}

export function keepCode(code: string | null): void {
  if (code) sessionStorage.setItem("code", code);
  else sessionStorage.removeItem("code");
}
