// Amounts are the API's decimal texts, all of one currency. Floating point would misplace a cent.

const minorOf = (amount: string): bigint => BigInt(amount.replace(".", ""));

function writtenLike(model: string, minor: bigint): string {
  if (minor < 0n) return `-${writtenLike(model, -minor)}`;
  const decimals = model.split(".")[1]?.length ?? 0;
  const digits = String(minor).padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

export function sumOf(amounts: string[]): string {
  const minor = amounts.reduce((sum, amount) => sum + minorOf(amount), 0n);
  return writtenLike(amounts[0] ?? "0", minor);
}

export function totalOf(parts: { total: string }[]): string {
  return sumOf(parts.map(({ total }) => total));
}

export function negated(amount: string): string {
  return writtenLike(amount, -minorOf(amount));
}

/** For an amount that is not negative. Rounds half up, as the server does. */
export function divided(amount: string, by: number): string {
  return writtenLike(amount, (2n * minorOf(amount) + BigInt(by)) / BigInt(2 * by));
}
