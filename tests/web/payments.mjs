import assert from "node:assert/strict";
import { it } from "node:test";
import { inDays } from "./stage.mjs";

const stay = { checkIn: inDays(60), checkOut: inDays(61) };
const contact = { firstName: "Paz", lastName: "Señas", email: "paz@example.com" };
const webhookSecret = "whsec_test";

const billRow = (visitor, name) => visitor.page.locator(".folio").getByRole("row", { name }).first().waitFor();
const lacks = async (visitor, text) => assert.equal(await visitor.page.getByText(text).count(), 0);

/** A lodging whose double has a deposit of USD 300, and its account at the provider, not yet connected. */
async function innWithAccount(stage, name, provider, fields) {
  const cancellationPolicy = { freeDays: 90, feePercent: 5 };
  const { id } = await stage.addLodging({ name, depositPercent: 20, cancellationPolicy, ...fields });
  const key = `sk_test_${id}`;
  const tell = (action, body) => stage.providers.control(action, { key, ...body });
  const { noticeUrl } = await stage.call("GET", `/lodgings/${id}/payment-provider`);
  await tell("accounts", { provider, webhookSecret, noticeUrl });
  return { id, key, noticeUrl, tell };
}

async function connectedInn(stage, name, provider, fields) {
  const inn = await innWithAccount(stage, name, provider, fields);
  await stage.call("PUT", `/lodgings/${inn.id}/payment-provider`, { provider, secretKey: inn.key, webhookSecret });
  return inn;
}

const bookAtDesk = (stage, { id }) =>
  stage.call("POST", "/reservations", { lodgingId: id, roomType: "double", ...stay, guests: { adults: 2 }, contact });

const openCheckout = (guest, { id }) =>
  guest.page.goto(`/lodgings/${id}/book?${new URLSearchParams({ roomType: "double", ...stay })}`);

async function holdRooms(guest) {
  for (const [name, value] of Object.entries(contact)) await guest.page.locator(`[name='contact.${name}']`).fill(value);
  await guest.page.keyboard.press("Enter");
}

async function payAtProvider(guest, amount) {
  await guest.at(amount);
  await guest.press("Pay");
}

function travellersPay(stage) {
  it("a traveller pays a deposit through Stripe, then the balance, and cancels for a refund", () =>
    stage.visit({}, async (guest) => {
      const inn = await connectedInn(stage, "Posada de la Seña", "stripe", { confirmationMessage: "See you soon." });
      await openCheckout(guest, inn);
      await guest.sees("you pay a deposit of US$300.00 online, on the page of Stripe");
      await guest.inspect("pay-checkout");
      await holdRooms(guest);
      await guest.press("Confirm and pay the deposit");
      await guest.follow("Back");
      await guest.sees("The payment was not completed.");
      await guest.sees("Cancelling is free until you pay.");
      await lacks(guest, "You are booked");

      await inn.tell("notices", { hold: true });
      await inn.tell("faults", { effect: "busy", match: "GET" });
      await guest.press("Pay US$300.00");
      await payAtProvider(guest, "300.00 USD");
      await guest.sees("We are waiting for word of your payment");
      await guest.inspect("pay-waiting");
      await inn.tell("heal");
      await inn.tell("notices", { hold: false });
      await guest.sees("We have received your payment.");
      await guest.sees("See you soon.");
      await guest.sees("Cancelling now costs US$75.00. US$225.00 will be refunded");
      await billRow(guest, "Balance US$1,200.00");
      await guest.inspect("pay-confirmed");

      await guest.press("Pay online");
      await payAtProvider(guest, "1200.00 USD");
      await billRow(guest, "Balance US$0.00");
      await inn.tell("next-refund", { outcome: "pending" });
      await guest.press("Cancel the reservation");
      await guest.sees("Refund under way");
      await lacks(guest, "We have received your payment");
      await guest.inspect("pay-refunding");
    }));

  it("a traveller with two rooms tries again after Mercado Pago was down, and pays each deposit in turn", () =>
    stage.visit({}, async (guest) => {
      const inn = await connectedInn(stage, "Posada de a Dos", "mercado_pago");
      await openCheckout(guest, inn);
      await guest.follow("Add another room");
      await guest.follow("Add: suite");
      await guest.sees("a deposit of US$700.00 online, on the page of Mercado Pago");
      await holdRooms(guest);
      await inn.tell("faults", { effect: "busy" });
      await guest.refused(503, async () => {
        await guest.press("Confirm and pay the deposit");
        await guest.sees("The payment provider is not answering.");
      });
      await guest.sees(/^1[45]:\d\d$/);
      await guest.inspect("pay-provider-down");

      await inn.tell("heal");
      await guest.press("Pay US$300.00");
      await payAtProvider(guest, /^300(\.0+)? USD/);
      await guest.sees("Room 2 of 2");
      await lacks(guest, "You are booked");
      await guest.press("Pay US$400.00");
      await payAtProvider(guest, /^400(\.0+)? USD/);
      await guest.sees("You are booked");
      const { items } = await stage.call("GET", `/reservations?lodging=${inn.id}`);
      assert.deepEqual(
        items.map(({ status }) => status),
        ["accepted", "accepted"],
      );
    }));

  it("a traveller who reads Spanish is told that the payment came after the last room had gone", () =>
    stage.visit({ locale: "es-UY" }, async (guest) => {
      const roomTypes = [{ code: "double", name: "Doble", units: 1, price: "1500", pricing: "per_room" }];
      const inn = await connectedInn(stage, "Posada Tardía", "stripe", { roomTypes });
      await openCheckout(guest, inn);
      await holdRooms(guest);
      await guest.press("Confirmar y pagar la seña");
      await guest.at("300.00 USD");
      await inn.tell("notices", { hold: true });
      await inn.tell("faults", { effect: "busy" });
      await guest.press("Pay");
      await guest.sees("Estamos esperando el aviso de su pago");

      const [{ id }] = (await stage.call("GET", `/reservations?lodging=${inn.id}`)).items;
      await stage.call("PUT", `/reservations/${id}/status`, { status: "expired", description: "Sin seña." });
      await bookAtDesk(stage, inn);
      await inn.tell("heal");
      await inn.tell("notices", { hold: false });
      await guest.sees("Su pago llegó demasiado tarde");
      await lacks(guest, "Su reserva está hecha");
      await guest.inspect("pay-too-late");
    }));
}

async function payByLink(stage, staff) {
  await staff.press("Payment link");
  await staff.fill({ Amount: 500 });
  await staff.press("Make the link");
  const link = await staff.page.locator(".payment-link code").innerText();
  await staff.inspect("pay-link");
  await stage.visit({}, async (guest) => {
    await guest.page.goto(link);
    await payAtProvider(guest, "500.00 USD");
    await guest.sees("Thank you. Your reservation will show the payment");
    await guest.inspect("pay-without-code");
  });
}

/** Staff's pages do not follow the provider's notices by themselves. */
async function reloadUntil(staff, text) {
  for (let tries = 0; tries < 100; tries++) {
    await staff.page.reload({ waitUntil: "networkidle" });
    if ((await staff.page.getByText(text).count()) > 0) return;
  }
  assert.fail(`the page never showed ${text}`);
}

function staffTakePayments(stage) {
  it("staff connect an account, first with a wrong key, and disconnect it", () =>
    stage.visit({}, async (staff) => {
      const inn = await innWithAccount(stage, "Posada Conectada", "stripe");
      await staff.enter(`/staff/lodgings/${inn.id}`);
      await staff.follow("Online payments");
      await staff.sees(inn.noticeUrl);
      await staff.inspect("pay-no-account");
      await staff.fill({ "Secret key": "sk_test_wrong", "Signing secret": webhookSecret });
      await staff.press("Connect");
      await staff.sees("Does not work");
      await staff.sees("does not accept the secret key");
      await staff.inspect("pay-wrong-key");

      await staff.fill({ "Secret key": inn.key, "Signing secret": webhookSecret });
      await staff.press("Replace the keys");
      await staff.sees(/^Works$/);
      await inn.tell("faults", { effect: "busy" });
      await staff.press("Check again");
      await staff.sees("Does not work");
      await staff.press("Disconnect");
      await staff.sees("No account is connected");
    }));

  it("staff send a payment link, cancel, and see a refund fail and a dispute", () =>
    stage.visit({}, async (staff) => {
      const inn = await connectedInn(stage, "Posada del Enlace", "stripe");
      const { id } = await bookAtDesk(stage, inn);
      await staff.enter(`/staff/reservations/${id}`);
      await payByLink(stage, staff);
      await reloadUntil(staff, "Payment taken");
      await staff.choose("New status", "Cancelled");
      await staff.sees("This refunds nothing.");
      await staff.fill({ Description: "Flooded." });
      await staff.press("Save the status");
      await staff.sees("The lodging still has US$500.00");

      await staff.press("Refund");
      await staff.inspect("pay-refund");
      await staff.press("Make the refund");
      await billRow(staff, "Balance US$0.00");
      const [payment] = (await inn.tell("books")).payments;
      await inn.tell("settle-refund", { refund: payment.refunds[0].id, status: "failed" });
      await reloadUntil(staff, "A refund failed: US$500.00.");
      await billRow(staff, /^Failed refund, taken back .* US\$500.00/);
      await staff.inspect("pay-refund-failed");
      await staff.press("Refund");
      await staff.choose("Refund by", "Transfer");
      await staff.press("Make the refund");
      await billRow(staff, /^Refund .* Transfer -US\$500.00/);
      await staff.press("Dismiss");
      await staff.sees("Dismissed: A refund failed");

      await inn.tell("dispute", { payment: payment.id });
      await staff.follow("Today");
      await reloadUntil(staff, "A payment is disputed: US$500.00.");
      await staff.inspect("pay-today");
      await staff.press("Dismiss");
      await staff.page.getByText("Payment problems").waitFor({ state: "detached" });
      await staff.page.goto(`/staff/reports/takings?of=lodging:${inn.id}`);
      await staff.page.getByRole("columnheader", { name: "Online", exact: true }).waitFor();
    }));
}

export function paymentJourneys(stage) {
  travellersPay(stage);
  staffTakePayments(stage);
}
