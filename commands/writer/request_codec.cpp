#include "commands/writer/request_codec.hpp"

#include <boost/core/demangle.hpp>

#include <typeinfo>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "events/codec.hpp"

namespace posada::commands {
namespace {

/// The limit is high because deleting a lodging can cancel very many reservations at once.
constexpr json::ParseLimits forward_limits{.values = 10'000'000};

struct RequestHead {
    std::string command;
    std::string actor;
    std::string request_id;
    std::optional<Idempotency> idempotency;
    std::vector<Version> if_match;
    bool dry_run = false;
};
BOOST_DESCRIBE_STRUCT(RequestHead, (), (command, actor, request_id, idempotency, if_match, dry_run))

struct FieldError {
    std::string field;
    std::vector<std::string> messages;
};
BOOST_DESCRIBE_STRUCT(FieldError, (), (field, messages))

struct SentProblem {
    Code code = Code::internal_error;
    std::string detail;
    std::vector<FieldError> faults;
};
BOOST_DESCRIBE_STRUCT(SentProblem, (), (code, detail, faults))

struct SentResult {
    Uuid id;
    Version version;
    LogPoint position;
    Instant at;
    /// Each fact is encoded as an event.
    std::vector<std::string> facts;
    std::optional<LodgingDetails> lodging;
};
BOOST_DESCRIBE_STRUCT(SentResult, (), (id, version, position, at, facts, lodging))

struct SentOutcome {
    std::optional<SentResult> receipt;
    std::optional<SentProblem> problem;
};
BOOST_DESCRIBE_STRUCT(SentOutcome, (), (receipt, problem))

/// A node of the last release refuses a booking with `choices`. So when they only say that staff book, that is sent
/// beside the command, where such a node overlooks it.
const Choices& only_by_staff() {
    static const Choices choices{.by_staff = true};
    return choices;
}

template <class T>
const std::string& command_name() {
    static const auto name = boost::core::demangle(typeid(T).name());
    return name;
}

/// Reads `data` into `out` as the command called `name`. Returns false if no command has that name.
template <class... Types>
bool read_command(json::Reader& reader, std::string_view name, const json::Value& data, std::variant<Types...>& out) {
    return ((name == command_name<Types>() && (reader.read(data, out.template emplace<Types>()), true)) || ...);
}

Problem problem_of(SentProblem sent) {
    Problem problem{.code = sent.code, .detail = std::move(sent.detail)};
    for (auto& [field, messages] : sent.faults) {
        for (auto& message : messages) problem.errors.add(field, std::move(message));
    }
    return problem;
}

}  // namespace

std::string encode_request(CommandRequest request) {
    json::Writer writer(json::Nulls::omit);
    writer.begin_object();
    if (auto* book = std::get_if<Book>(&request.command); book != nullptr && book->choices == only_by_staff()) {
        writer.member("byStaff", true);
        book->choices.reset();
    }
    std::visit(
        [&]<class T>(const T& command) {
            writer.member("head", RequestHead{.command = command_name<T>(),
                                              .actor = request.origin.actor,
                                              .request_id = request.origin.request_id,
                                              .idempotency = request.idempotency,
                                              .if_match = request.if_match,
                                              .dry_run = request.dry_run});
            writer.member("data", command);
        },
        request.command);
    writer.end_object();
    return writer.take();
}

Result<CommandRequest> decode_request(std::string_view text) {
    auto document = TRY(json::parse(text, forward_limits));
    auto head = TRY(json::read<RequestHead>(document["head"]));
    CommandRequest request{.origin = {.actor = std::move(head.actor), .request_id = std::move(head.request_id)},
                           .idempotency = head.idempotency,
                           .if_match = std::move(head.if_match),
                           .dry_run = head.dry_run};
    json::Reader reader;
    if (!read_command(reader, head.command, document["data"], request.command)) {
        return invalid("command", "is unknown to this release");
    }
    TRY(fail_if_any(std::move(reader.errors)));
    if (auto* book = std::get_if<Book>(&request.command); book != nullptr && document["byStaff"].text == "true")
        book->choices = only_by_staff();
    return request;
}

std::string encode_outcome(const Result<CommandResult>& outcome) {
    SentOutcome sent;
    if (outcome) {
        sent.receipt = {
            .id = outcome->id, .version = outcome->version, .position = outcome->position, .at = outcome->at};
        for (const auto& fact : outcome->facts) sent.receipt->facts.push_back(encode({.fact = fact}));
        if (outcome->lodging) sent.receipt->lodging = *outcome->lodging;
    } else {
        sent.problem = {.code = outcome.error().code, .detail = outcome.error().detail};
        for (const auto& [field, messages] : outcome.error().errors.by_field()) {
            sent.problem->faults.push_back({.field = field, .messages = messages});
        }
    }
    return json::write(sent, json::Nulls::omit);
}

Result<Result<CommandResult>> decode_outcome(std::string_view text) {
    auto sent = TRY(json::read<SentOutcome>(TRY(json::parse(text, forward_limits)), {.ignore_unknown = true}));
    if (sent.problem)
        return Result<Result<CommandResult>>(std::in_place, std::unexpect, problem_of(*std::move(sent.problem)));
    if (!sent.receipt) return invalid("receipt", "is required");

    CommandResult receipt{.id = sent.receipt->id,
                          .version = sent.receipt->version,
                          .position = sent.receipt->position,
                          .at = sent.receipt->at};
    for (const auto& event : sent.receipt->facts) receipt.facts.push_back(TRY(decode(event)).fact);
    if (sent.receipt->lodging) receipt.lodging = std::make_shared<const LodgingDetails>(*sent.receipt->lodging);
    return Result<Result<CommandResult>>(std::in_place, std::move(receipt));
}

}  // namespace posada::commands
