// Amounts are the API's decimal texts, all of one currency and not negative. Floating point would misplace a cent.

const minorOf = (amount: string): bigint => BigInt(amount.replace(".", ""));

function writtenLike(model: string, minor: bigint): string {
  const decimals = model.split(".")[1]?.length ?? 0;
  const digits = String(minor).padStart(decimals + 1, "0");
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

export function totalOf(parts: { total: string }[]): string {
  const minor = parts.reduce((sum, { total }) => sum + minorOf(total), 0n);
  return writtenLike(parts[0]?.total ?? "0", minor);
}

/** Rounds half up, as the server does. */
export function divided(amount: string, by: number): string {
  return writtenLike(amount, (2n * minorOf(amount) + BigInt(by)) / BigInt(2 * by));
}
