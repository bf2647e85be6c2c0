import type { Schemas } from "../shared/api";

// What a guest has typed at checkout outlives a reload and a change of language, until they confirm or close the tab.

export function draftContact(): Schemas["Contact"] | null {
  return JSON.parse(sessionStorage.getItem("contact") ?? "null");
}

export function keepDraft(contact: Schemas["Contact"] | null): void {
  sessionStorage.setItem("contact", JSON.stringify(contact));
}
