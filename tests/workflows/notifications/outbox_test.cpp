#include <random>

#include "tests/support/checks.hpp"
#include "workflows/notifications/audience.hpp"
#include "workflows/notifications/mail/guest_mail.hpp"
#include "workflows/notifications/retry.hpp"

namespace posada::test {
namespace {

std::string mail_about(const Fact& fact) {
    const auto kind = workflows::mail_for(fact);
    return kind ? to_text(*kind) : "none";
}

std::string mail_about(Status before, Status after, Cause cause = Cause::staff) {
    return mail_about(
        ReservationStatusChanged{.booking = {.status = after}, .previous_status = before, .cause = cause});
}

workflows::GuestMail sample_letter() {
    const Stay stay{.check_in = parsed<Date>("2032-02-28"), .check_out = parsed<Date>("2032-03-01")};
    const queries::PriceView price{.currency = parsed<Currency>("KWD"),
                                   .total = parsed<Money>("25.500"),
                                   .cancellation_policy = {.free_days = 7, .fee_percent = 50}};
    return {.date = parsed<Instant>("2032-01-15T12:00:00Z"),
            .language = Language::en,
            .guest = {.name = "Guest"},
            .stay = stay,
            .reservations = {{price, "THE-CODE", "Double", 1, stay, {.adults = 2, .babies = 1}}},
            .lodging = "Casa {0}",
            .address = "Calle 1",
            .phone = "+598 1",
            .confirmation_message = "Gate code 1234"};
}

std::string text_of_letter(const workflows::GuestMail& guest_mail) {
    return workflows::write_guest_mail(guest_mail, {}).text;
}

}  // namespace

TEST_CASE("a mail about a stay that changes rooms names each, with its first night") {
    auto letter = sample_letter();
    auto& rooms = letter.reservations.front();
    rooms.breakdown = {{.code = "s", .name = "Single"}};
    rooms.earlier_rooms = {{{.check_in = rooms.stay.check_in, .check_out = rooms.stay.check_in + Days(1)}, "s", 2}};
    const auto text = text_of_letter(letter);
    CHECK_MESSAGE(text.contains("2 × Single (Saturday 28 February 2032); 1 × Double (Sunday 29 February 2032)"), text);
}

TEST_CASE("a guest is told when a booking starts to stand, changes, or stops standing") {
    using enum Status;
    CHECK(mail_about(ReservationMade{}) == "confirmation");
    CHECK(mail_about(held, created) == "confirmation");
    CHECK(mail_about(cancelled, accepted) == "confirmation");
    CHECK(mail_about(created, pending_payment) == "change");
    CHECK(mail_about(ReservationChanged{.booking = {.rooms = 2}}) == "change");
    CHECK(mail_about(accepted, cancelled) == "cancellation");
    CHECK(mail_about(created, rejected) == "cancellation");
    CHECK(mail_about(pending_payment, expired) == "cancellation");

    CHECK(mail_about(ReservationMade{.booking = {.status = held}}) == "none");
    CHECK(mail_about(ReservationChanged{.booking = {.rooms = 2, .status = held}}) == "none");
    CHECK(mail_about(ReservationChanged{}) == "none");
    CHECK(mail_about(held, expired) == "none");
    CHECK(mail_about(accepted, accepted) == "none");
    CHECK(mail_about(rejected, cancelled) == "none");
    CHECK(mail_about(accepted, no_show) == "none");
    CHECK(mail_about(ReservationImported{}) == "none");
    CHECK(mail_about(created, cancelled, Cause::imported) == "none");
}

TEST_CASE("retries back off, and the last falls three days after the first failure") {
    using namespace std::chrono_literals;
    std::mt19937_64 random(3);
    const auto first = parsed<Instant>("2032-01-15T12:00:00Z");
    for (int round = 0; round < 50; ++round) {
        std::vector<Instant> attempts{first};
        while (const auto next = workflows::next_attempt(first, attempts.back(), 0s, random())) {
            REQUIRE(*next > attempts.back());
            CHECK(*next - attempts.back() <= 264min);
            attempts.push_back(*next);
        }
        CHECK(attempts[1] - first <= 5500ms);
        CHECK(attempts.back() == first + 72h);
        CHECK((attempts.size() >= 27 && attempts.size() <= 31));
    }
    CHECK(workflows::next_attempt(first, first, 90s, 0) == first + 90s);
    CHECK(workflows::next_attempt(first, first, std::chrono::seconds::max(), 0) == first + 4h);
}

TEST_CASE("a confirmation tells the code, the terms and the lodging's message") {
    CHECK(text_of_letter(sample_letter()) == R"(Hello Guest,

Your reservation at Casa {0} is confirmed.

Reservation code: THE-CODE
Check-in: Saturday 28 February 2032
Check-out: Monday 1 March 2032
Nights: 2
Rooms: 1 × Double
Guests: 2 adults, 1 baby
Total: 25.500 KWD

Gate code 1234

You can cancel free of charge until Saturday 21 February 2032. After that it costs 50% of the total.

The code lets you see, change or cancel the reservation. Keep it to yourself.

Casa {0}
Calle 1
Phone: +598 1)");
}

TEST_CASE("a cancellation tells the fee, and not the lodging's message") {
    auto guest_mail = sample_letter();
    guest_mail.kind = vault::MailKind::cancellation;
    guest_mail.status = Status::cancelled;
    guest_mail.language = Language::es;
    guest_mail.reservations[0].currency = parsed<Currency>("JPY");
    guest_mail.reservations[0].cancellation_fee = parsed<Money>("1200");
    const auto text = text_of_letter(guest_mail);
    CHECK(text.contains("Estado: cancelada\nLlegada: sábado 28 de febrero de 2032\n"));
    CHECK(text.contains("Cargo por cancelación: 1200 JPY"));
    CHECK_FALSE(text.contains("1234"));
}

TEST_CASE("a payment deadline is told by the lodging's clock") {
    const auto told = [](std::string_view zone, std::string_view instant) {
        auto guest_mail = sample_letter();
        guest_mail.time_zone = parsed<TimeZone>(zone);
        guest_mail.pay_by = parsed<Instant>(instant);
        return text_of_letter(guest_mail);
    };
    CHECK(told("Pacific/Tongatapu", "2032-02-28T11:00:30Z")
              .contains("Sunday 29 February 2032, 00:00 (Pacific/Tongatapu)"));
    CHECK(told("America/Los_Angeles", "2032-03-14T19:00:00Z").contains("Sunday 14 March 2032, 12:00"));
}

}  // namespace posada::test
