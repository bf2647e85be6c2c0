export type Language = "es" | "en";

function chosenLanguage(): Language {
  const wishes = [localStorage.getItem("language") ?? "", ...navigator.languages];
  return wishes.find((stay) => /^(es|en)\b/.test(stay))?.startsWith("es") ? "es" : "en";
}

export const language = chosenLanguage();

/** The browser's own variety of the language, for dates and numbers. */
export const locale =
  navigator.languages.find((each) => each.startsWith(`${language}-`)) ?? (language === "es" ? "es-UY" : "en-GB");

/** Both versions of a text stand where it is used, so neither can go missing. */
export function t(english: string, spanish: string): string {
  return language === "es" ? spanish : english;
}

/** `count(2, t("night|nights", "noche|noches"))` */
export function count(amount: number, forms: string): string {
  return `${amount.toLocaleString(locale)} ${forms.split("|")[amount === 1 ? 0 : 1]}`;
}

/** Loads the page afresh, so that nothing typed in one language is ever read in the other. */
export function switchLanguage(): void {
  const warning = t(
    "Switching language discards what you have typed and not sent. Switch anyway?",
    "Al cambiar de idioma se descarta lo que escribió y no envió. ¿Cambiar igual?",
  );
  if (document.querySelector("form[data-unsent]") && !confirm(warning)) return;
  localStorage.setItem("language", language === "es" ? "en" : "es");
  location.reload();
}
