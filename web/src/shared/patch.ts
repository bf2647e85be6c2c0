/** Whether what a form holds is what was saved. Only the members that the form has are compared. */
function isSame(typed: unknown, saved: unknown): boolean {
  // A browser gives every line break of a text area as "\n".
  if (typeof saved === "string") return typed === saved.replace(/\r\n?/g, "\n");
  if (typeof typed !== "object" || typeof saved !== "object" || !typed || !saved) return typed === saved;
  if (Array.isArray(typed) && typed.length !== (saved as unknown[]).length) return false;
  return Object.entries(typed).every(([name, value]) => isSame(value, Reflect.get(saved, name)));
}

/** The body of a PATCH. It leaves out what was not edited, which somebody else may have changed meanwhile. */
export function onlyChanged<T extends object>(typed: T, saved: object): Partial<T> {
  const changed = Object.entries(typed).filter(([name, value]) => !isSame(value, Reflect.get(saved, name)));
  return Object.fromEntries(changed) as Partial<T>;
}
