#include "node/outbound_tasks.hpp"

#include "infra/mail/smtp.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/runner.hpp"
#include "workflows/calendar_sync/poller.hpp"
#include "workflows/notifications/mail/compose.hpp"
#include "workflows/notifications/mail/mail_queue.hpp"
#include "workflows/notifications/mail/mail_sender.hpp"
#include "workflows/notifications/outbox.hpp"
#include "workflows/notifications/webhooks/dispatcher.hpp"
#include "workflows/payments/poller.hpp"

namespace posada::node {
namespace {

/// The senders have their own pool, so that a backlog cannot use up the connections that requests need.
constexpr std::size_t sender_connections = 4;
/// Writing mail files takes at most a twentieth of one thread's time.
constexpr int rest_factor_for_files = 19;

std::unique_ptr<mail::Transport> smtp_if_set(const Settings& settings, std::stop_token stop) {
    if (settings.smtp_url.empty()) return nullptr;
    return mail::smtp_transport(mail::SmtpServer::of(settings), std::move(stop));
}

}  // namespace

class OutboundTasks::Running {
public:
    explicit Running(workflows::Context& context)
        : db_(context.settings.database_url,
              fmt::format("SET search_path = {}; {}", projections::live_schema, workflows::queue_session_setup()),
              sender_connections),
          folder_(context.settings.data / "mail"),
          smtp_(smtp_if_set(context.settings, stop_.get_token())),
          outbox_(folder_, smtp_ == nullptr, context.clock),
          outbox_runner_(outbox_, context.log, context.settings.database_url),
          mail_queue_(context.clock),
          // The rest lets one statement cover many bookings.
          mail_runner_(mail_queue_, context.log, context.settings.database_url,
                       [] { std::this_thread::sleep_for(std::chrono::milliseconds(100)); }),
          mail_({.db = db_,
                 .transport = smtp_ ? *smtp_ : folder_,
                 .compose = [&context](const workflows::DueMail& due) { return workflows::compose_mail(context, due); },
                 .clock = context.clock,
                 .stop = stop_.get_token(),
                 .rest_factor = smtp_ ? 0 : rest_factor_for_files}),
          webhooks_({.db = db_,
                     .policy = workflows::outbound_policy(context.settings),
                     .clock = context.clock,
                     .stop = stop_.get_token()},
                    context.settings.database_url),
          feeds_(context, stop_.get_token()),
          payments_(context, stop_.get_token()),
          sweeper_("sweeping old mail and deliveries", [this, &context] {
              const bool more = workflows::sweep_outbox(*db_.lease(), folder_, context.clock());
              return BackgroundTask::Pause(more ? 50 : 60'000);
          }) {}

    /// Cancels the requests in progress, so that the members' threads can be joined.
    ~Running() { stop_.request_stop(); }

    [[nodiscard]] std::optional<std::string> failure() const {
        return outbox_runner_.failure().or_else([&] { return mail_runner_.failure(); });
    }

private:
    std::stop_source stop_;
    pg::Pool db_;
    mail::Folder folder_;
    std::unique_ptr<mail::Transport> smtp_;

    workflows::Outbox outbox_;
    projections::Runner outbox_runner_;
    workflows::MailQueue mail_queue_;
    projections::Runner mail_runner_;
    workflows::MailSender mail_;
    workflows::WebhookDispatcher webhooks_;
    workflows::FeedPoller feeds_;
    workflows::PaymentPoller payments_;
    BackgroundTask sweeper_;
};

OutboundTasks::OutboundTasks(workflows::Context& context) : running_(std::make_unique<Running>(context)) {}

OutboundTasks::~OutboundTasks() = default;

std::optional<std::string> OutboundTasks::failure() const {
    return running_->failure();
}

}  // namespace posada::node
