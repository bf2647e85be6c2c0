#include "cli/outreach.hpp"

#include "domain/unicode.hpp"
#include "http/feeds/poller.hpp"
#include "infra/mail/smtp.hpp"
#include "projections/mail/letter.hpp"
#include "projections/mail/mail_sender.hpp"
#include "projections/outbox/outbox.hpp"
#include "projections/read_models.hpp"
#include "projections/runner.hpp"
#include "projections/webhooks/dispatcher.hpp"
#include "queries/lodgings.hpp"
#include "queries/reservations.hpp"

namespace posada::cli {
namespace {

/// The senders have their own connections, so that a backlog does not use up those of requests.
constexpr std::size_t sender_connections = 4;
/// Writing mail files takes at most a twentieth of one thread's time.
constexpr int rest_factor_for_files = 19;

std::string room_name_in(pg::Connection& db, const queries::Reservation& reservation) {
    const auto lodging = queries::find_lodging(db, reservation.lodging_id);
    const auto* room = lodging ? lodging->room_type(reservation.room_type) : nullptr;
    return room != nullptr && !room->name.empty() ? room->name : reservation.room_type;
}

Result<std::optional<mail::Message>> message_for(http::Services& services, const projections::DueMail& due) {
    const auto db = services.db.lease();
    const auto found = queries::find_reservation(*db, due.reservation_id, due.version);
    if (!found || found->version != due.version)
        return refuse(Code::unavailable, "The read models are behind the log.");
    const auto& reservation = *found;
    // An imported guest may have no address.
    const auto contact = reservation.contact.value_or(Contact{});
    const auto address = Email::parse(contact.email);
    if (!address) return std::nullopt;

    const projections::Letter letter{
        .key = due,
        .kind = due.kind,
        .date = due.queued_at,
        .language = reservation.language,
        .guest = {.name = std::string(trim(contact.first_name + ' ' + contact.last_name)), .address = *address},
        .code = services.secrets.code_of(reservation.id).text(),
        .status = reservation.status,
        .remark = reservation.history.back().description,
        .room_type = room_name_in(*db, reservation),
        .rooms = reservation.rooms,
        .stay = {.check_in = reservation.check_in, .check_out = reservation.check_out},
        .guests = reservation.guests,
        .currency = reservation.currency,
        .total = reservation.total,
        .pay_by = reservation.expires_at,
        .cancellation_policy = reservation.cancellation_policy,
        .cancellation_fee = reservation.cancellation_fee,
        .lodging = reservation.lodging_name,
        .address = reservation.address,
        .phone = reservation.phone,
        .confirmation_message = reservation.confirmation_message,
        .time_zone = reservation.time_zone};
    return projections::write_letter(letter, services.settings.mail_from);
}

/// A mail that cannot be made fails alone: an exception would undo the marks of those sent in the same round.
Result<std::optional<mail::Message>> compose_mail(http::Services& services, const projections::DueMail& due) {
    try {
        return message_for(services, due);
    } catch (const pg::Error& error) {
        return refuse(error.is_passing() ? Code::unavailable : Code::internal_error, error.what());
    } catch (const std::exception& error) {
        return refuse(Code::internal_error, error.what());
    }
}

std::unique_ptr<mail::Carrier> smtp_if_set(const Settings& settings, std::stop_token stop) {
    if (settings.smtp_url.empty()) return nullptr;
    return mail::smtp_carrier({.url = settings.smtp_url,
                               .user = settings.smtp_user,
                               .password = settings.smtp_password,
                               .ca_file = settings.ca_file},
                              std::move(stop));
}

}  // namespace

class Outreach::Running {
public:
    explicit Running(http::Services& services)
        : db_(services.settings.database_url,
              fmt::format("SET search_path = {}; {}", projections::live_schema, projections::queue_session_setup),
              sender_connections),
          folder_(services.settings.data / "mail"),
          smtp_(smtp_if_set(services.settings, stop_.get_token())),
          outbox_(folder_, smtp_ == nullptr, services.clock),
          outbox_runner_(outbox_, services.log, services.settings.database_url),
          mail_({.db = db_,
                 .carrier = smtp_ ? *smtp_ : folder_,
                 .compose = [&services](const projections::DueMail& due) { return compose_mail(services, due); },
                 .clock = services.clock,
                 .stop = stop_.get_token(),
                 .rest_factor = smtp_ ? 0 : rest_factor_for_files}),
          webhooks_({.db = db_,
                     .policy = http::outbound_policy(services.settings),
                     .clock = services.clock,
                     .stop = stop_.get_token()},
                    services.settings.database_url),
          feeds_(services, stop_.get_token()),
          sweeper_("sweeping old mail and deliveries", [this, &services] {
              const bool more = projections::sweep_outbox(*db_.lease(), folder_, services.clock());
              return Background::Pause(more ? 50 : 60'000);
          }) {}

    /// Cuts short the requests that are under way, so that the members' threads can be joined.
    ~Running() { stop_.request_stop(); }

private:
    std::stop_source stop_;
    pg::Pool db_;
    mail::Folder folder_;
    std::unique_ptr<mail::Carrier> smtp_;

    projections::Outbox outbox_;
    projections::Runner outbox_runner_;
    projections::MailSender mail_;
    projections::WebhookDispatcher webhooks_;
    http::FeedPoller feeds_;
    Background sweeper_;
};

Outreach::Outreach(http::Services& services) : running_(std::make_unique<Running>(services)) {}

Outreach::~Outreach() = default;

}  // namespace posada::cli
