import type { Problem } from "./api";
import { formatMoney } from "./format";
import { language, t } from "./language";
import { writeNumber } from "./numbers";

// The server explains itself in English. Its codes are stable, so a traveller reads these instead.
const byCode: Partial<Record<Problem["code"], string>> = {
  offline: t(
    "The server cannot be reached. Check your connection and try again.",
    "No se pudo contactar al servidor. Revise su conexión e intente de nuevo.",
  ),
  unavailable: t("We are busy for a moment. Please try again.", "Estamos ocupados por un momento. Intente de nuevo."),
  outcome_unknown: t(
    "We could not confirm that. Try again: it will not be done twice.",
    "No pudimos confirmarlo. Intente de nuevo: no se hará dos veces.",
  ),
  internal_error: t("Something went wrong on our side.", "Algo falló de nuestro lado."),
  invalid_request: t("Please check the form.", "Revise el formulario."),
  unauthenticated: t("Those details are not right.", "Esos datos no son correctos."),
  forbidden: t("You are not allowed to do that.", "No tiene permiso para hacer eso."),
  not_found: t("We could not find that.", "No encontramos lo que busca."),
  rate_limited: t(
    "Too many attempts. Wait a minute and try again.",
    "Demasiados intentos. Espere un minuto e intente de nuevo.",
  ),
  sold_out: t(
    "There are not enough free rooms on those nights.",
    "No quedan habitaciones suficientes para esas noches.",
  ),
  lodging_closed: t("The lodging is not taking bookings.", "El alojamiento no está tomando reservas."),
  night_closed: t(
    "The lodging is closed on one of those nights.",
    "El alojamiento está cerrado alguna de esas noches.",
  ),
  arrival_closed: t(
    "The lodging takes no arrivals on that day. Please choose another day to check in.",
    "El alojamiento no recibe llegadas ese día. Elija otro día de llegada.",
  ),
  departure_closed: t(
    "The lodging takes no departures on that day. Please choose another day to check out.",
    "El alojamiento no admite salidas ese día. Elija otro día de salida.",
  ),
  promo_code_not_valid: t(
    "That promo code is not valid for this stay. It may be mistyped, expired, used up, or for other dates or rates.",
    "Ese código no es válido para esta estadía. Puede estar mal escrito, vencido o agotado, o ser para otras fechas o tarifas.",
  ),
  price_changed: t("The price has changed. Please look at it again.", "El precio cambió. Vuelva a revisarlo."),
  hold_expired: t("The time to confirm or pay has run out.", "Se venció el plazo para confirmar o pagar."),
  precondition_failed: t(
    "Somebody else has changed this. Reload the page to see it.",
    "Otra persona modificó esto. Recargue la página para verlo.",
  ),
  idempotency_key_reused: t(
    "The earlier attempt did go through, so this one was not made. Reload the page to see it.",
    "El intento anterior sí se registró, así que este no se hizo. Recargue la página para verlo.",
  ),
  room_taken: t(
    "Another stay has that room on one of those nights.",
    "Otra estadía ocupa esa habitación alguna de esas noches.",
  ),
  not_due: t("A guest can check in only from the day of arrival.", "La llegada se registra desde el día de llegada."),
  balance_due: t("The bill is not fully paid.", "La cuenta tiene saldo pendiente."),
  refund_too_large: t("That is more than is left of the payment.", "Es más de lo que queda de ese pago."),
  no_provider: t("The lodging does not take payments online.", "El alojamiento no acepta pagos en línea."),
  nothing_to_pay: t("There is nothing left to pay.", "No queda nada por pagar."),
  provider_refused: t(
    "The payment provider cannot take this payment. Please ask the lodging.",
    "El proveedor de pagos no puede recibir este pago. Consulte al alojamiento.",
  ),
  provider_unavailable: t(
    "The payment provider is not answering. Please try again in a moment.",
    "El proveedor de pagos no responde. Intente de nuevo en un momento.",
  ),
  nothing_to_invoice: t("Everything has been invoiced already.", "Ya está todo facturado."),
  already_reversed: t("That has been reversed already.", "Eso ya se anuló."),
  seller_missing: t(
    "To issue invoices, fill in the country and the seller on the lodging's Prices tab.",
    "Para facturar, complete el país y el emisor en la pestaña Precios del alojamiento.",
  ),
  checked_in: t("The guest has already checked in.", "La llegada del huésped ya está registrada."),
  not_checked_in: t("The guest is not in house.", "El huésped no está en casa."),
};

const inSpanish: Partial<Record<Problem["code"], string>> = {
  stay_too_short: "La estadía es más corta que el mínimo para esa fecha.",
  stay_too_long: "La estadía es más larga que el máximo para esa fecha.",
  outside_booking_window: "Esa fecha está fuera del plazo en que el alojamiento acepta reservas.",
  too_many_guests: "Son demasiados huéspedes para esas habitaciones.",
  not_active: "La reserva ya no está vigente.",
  already_reviewed: "Esta reserva ya tiene una reseña.",
  name_taken: "Ese nombre ya está en uso.",
  units_in_use: "Hay más habitaciones vendidas que las que quedarían, o una que se quita tiene estadías.",
  has_reservations: "El alojamiento tiene reservas por delante.",
  has_spots: "La región tiene lugares. Primero muévalos o retírelos.",
  last_admin: "No se puede quitar al último administrador.",
  limit_reached: "Se alcanzó un límite.",
  too_large: "El archivo es demasiado grande.",
  unsupported_media_type: "No se admite ese tipo de archivo.",
};

const tooManyRoomNights = t(
  "That is more rooms and nights than can be booked online in one day. Please ask the lodging.",
  "Son más habitaciones y noches de las que se pueden reservar en línea en un día. Consulte al alojamiento.",
);

const tooManyCodes = t(
  "Too many wrong promo codes have been tried. Wait a minute, or go on without a code.",
  "Se probaron demasiados códigos incorrectos. Espere un minuto o siga sin código.",
);

export interface Owed {
  amount: string;
  currency: string;
}

/** What stops a check-out. After an early departure it is less than the bill shows, so only the server knows it. */
export function owedIn(problem: Problem): Owed | undefined {
  const [, amount, currency] = (problem.code === "balance_due" && /([\d.]+) ([A-Z]{3})/.exec(problem.message)) || [];
  return amount && currency ? { amount, currency } : undefined;
}

export function explain(problem: Problem): string {
  if (problem.code === "rate_limited" && problem.message.includes("room-nights")) return tooManyRoomNights;
  if (problem.code === "rate_limited" && problem.message.includes("promo")) return tooManyCodes;
  const owed = owedIn(problem);
  if (owed)
    return `${t("The guest would still owe", "El huésped quedaría debiendo")} ${formatMoney(owed.amount, owed.currency)}.`;
  // A group's refusal begins with the room's path in the request.
  const detail = problem.message.replace(/^reservations\[\d+\]: /, "");
  return byCode[problem.code] ?? (language === "es" ? inSpanish[problem.code] : undefined) ?? detail;
}

const errorsInSpanish: [RegExp, string][] = [
  [/^is required for an open lodging/, "es necesario para abrir el alojamiento"],
  [/^is required for a lodging with a seller/, "es necesario para facturar"],
  [/^is required, since the guest changes rooms on/, "es necesario, porque el huésped cambia de habitación el"],
  [/^is required with minTotal.*/, "elija la moneda de los totales"],
  [/^must not be below minTotal/, "no puede ser menor que el total mínimo"],
  [/^must be a number of degrees from (\S+) to (\d+)/, "debe estar entre $1 y $2 grados"],
  [/^(is required|must not be empty).*/, "es obligatorio"],
  [/^must be (a|an) (http|URL|absolute).*/, "debe ser una dirección como https://example.com"],
  [/^must have no user, query.*/, "no puede llevar usuario, parámetros ni fragmento"],
  [/^is wrong/, "no es correcta"],
  [/^must be an e-mail.*/, "debe ser una dirección de correo"],
  [/^must be after checkIn/, "debe ser posterior a la llegada"],
  [/^must not be in the past/, "no puede ser una fecha pasada"],
  [/^must be in the future/, "debe ser una fecha futura"],
  [/^must not be before from/, "no puede ser anterior al inicio"],
  [/^must be a date.*/, "debe ser una fecha válida"],
  [/^must not be negative/, "no puede ser negativo"],
  [/^must be above zero/, "debe ser mayor que cero"],
  [/^must not be zero/, "no puede ser cero"],
  [/^must be a night of the stay.*/, "debe ser una noche de la estadía, sin cambiar la llegada"],
  [/^must not be given together with promoCode/, "no se combina con un código promocional"],
  [/^is for nights that are new or moved.*/, "vale para noches nuevas o movidas; para otras, indique desde qué noche"],
  [
    /^is priced in (\w+), and the folio is in (\w+).*/,
    "su precio está en $1 y la cuenta en $2; agréguelo como un cargo",
  ],
  [/^cannot be ubl, because EN 16931 needs the buyer.*/, "no hay archivo UBL, porque se borró al cliente"],
  [/^cannot be ubl.*/, "no hay archivo UBL, porque EN 16931 no admite los decimales o el IVA de esta factura"],
  [/^must be copied as the provider.*/, "debe copiarse tal como la muestra el proveedor"],
  [/^must be unique/, "no puede repetirse"],
  [/^must be a decimal.*/, "debe ser un número como 120.50"],
  [/^must be a whole number from (\d+) to (\d+)/, "debe ser un número entero entre $1 y $2"],
  [/^must have at most (\d+) characters/, "admite hasta $1 caracteres"],
  [/^must have at least (\d+) characters/, "debe tener al menos $1 caracteres"],
  [/^must have at most (\d+) decimals in (\w+)/, "admite hasta $1 decimales en $2"],
  [/^must have (\d+) to (\d+) items/, "debe tener entre $1 y $2 elementos"],
  [/^must be at most (\d+) nights.*/, "admite hasta $1 noches"],
  [/^must be at most (\d+) years.*/, "admite hasta $1 años de anticipación"],
  [/^must be at most ([\d.]+)$/, "no puede superar $1"],
  [/^must include an adult.*/, "cada habitación necesita un adulto o un jubilado"],
  [
    /^must fit the counts.*/,
    "las edades deben coincidir con los huéspedes: bebés hasta 1 año, niños de 2 a 12 y adultos desde los 13",
  ],
  [/^must be the code of a rate plan.*/, "esa tarifa no está a la venta; elija otra"],
  [/^must be a plan that is sold with.*/, "esa tarifa no se vende con ese tipo de habitación"],
  [/^must name the lodging's own extras.*/, "el alojamiento ya no ofrece uno de esos extras"],
  [/^must be an IANA.*/, "debe ser una zona horaria como America/Montevideo"],
  [/^must be an ISO 4217.*/, "debe ser un código de moneda como USD"],
  [/^must be true to change nights.*/, "esas noches ya pasaron; para cambiarlas, marque la casilla que las corrige"],
  [/^must come with a roomType.*/, "el huésped cambió de habitación; primero corrija el tipo de todas las noches"],
  [/^must be (\w+), which the lodging.*/, "el alojamiento ahora vende en $1; vuelva a cargar la página"],
  [/^cannot be set on past nights.*/, "no se puede fijar en noches que ya pasaron"],
  [/^cannot change once a night.*/, "ya pasó una noche, así que solo cambia si se corrigen las noches pasadas"],
  [
    /^cannot change (once the stay|when no night).*/,
    "no quedan noches, así que solo cambia si se corrigen las noches pasadas",
  ],
  [
    /^cannot change until the calendar's prices in (\w+) are cleared: (\S+) has them on/,
    "antes hay que quitar los precios en $1 del calendario: $2 los tiene el",
  ],
  [
    /^must not add nights.* is in (\w+),.* in (\w+)/,
    "no se puede agregar noches ni cambiar de habitación: la reserva está en $1 y el alojamiento ahora vende en $2",
  ],
];

// These name fields as the API does, which the app's labels do not.
const errorsInEnglish: [RegExp, string][] = [
  [/^must come with a roomType.*/, "the guest has changed rooms; first correct the room type of all the nights"],
  [/^must be the code of a rate plan.*/, "that rate is not on sale; please choose another"],
  [/^must be a plan that is sold with.*/, "that rate is not sold with that room type"],
  [/^must name the lodging's own extras.*/, "the lodging no longer offers one of those extras"],
  [/^must not be given together with promoCode/, "cannot be combined with a promo code"],
  [/give from to price others/, "to price others, say from which night"],
  [/^is required with minTotal.*/, "choose the currency of the totals"],
  [/^must not be below minTotal/, "must not be below the lowest total"],
  [/^cannot be ubl/, "there is no UBL file"],
  [/checkIn/, "check-in"],
  [/^must be true to change nights.*/, "those nights have passed; to change them, tick the box that corrects them"],
  [/unless staff set correctPast/, "unless past nights are corrected too"],
];

/** One of the server's messages about a field, as a sentence. */
export function explainFieldError(message: string): string {
  const known = (language === "es" ? errorsInSpanish : errorsInEnglish).find(([pattern]) => pattern.test(message));
  const words = known ? message.replace(...known) : message;
  const statesLimit = /^must (be a whole number|(be|have) at (most|least))/.test(message);
  const text = statesLimit ? words.replace(/\d+(\.\d+)?/g, writeNumber) : words;
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
}
