#include "events/event_log.hpp"

#include "domain/unicode.hpp"

namespace posada {

Parsed<Bookmark> Bookmark::parse(std::string_view text) {
    std::vector<std::int64_t> numbers;
    for (const auto part : split(text, ' ')) {
        const auto number = parse_integer<std::int64_t>(part);
        if (!number) return must("be a bookmark");
        numbers.push_back(*number);
    }
    if (numbers.size() != 4) return must("be a bookmark");
    return Bookmark{.position = Position(numbers[0]),
                    .offset = Offset(numbers[1]),
                    .claim = {.epoch = numbers[2], .token = numbers[3]}};
}

std::string Bookmark::text() const {
    return fmt::format("{} {} {} {}", position, offset, claim.epoch, claim.token);
}

Result<> read_to_end(LogReader& reader, const EntryHandler& handle) {
    using namespace std::chrono_literals;
    constexpr int max_idle_reads = 100;
    const auto end = TRY(reader.end());
    if (end < reader.reached()) return refuse(Code::unavailable, "the log has lost records that were read before");
    for (int idle_reads = 0; reader.reached() < end;) {
        const auto before = reader.reached();
        for (const auto& entry : TRY(reader.read(2000, 100ms))) TRY(handle(entry));
        idle_reads = reader.reached() == before ? idle_reads + 1 : 0;
        if (idle_reads == max_idle_reads) return refuse(Code::unavailable, "the log stopped answering");
    }
    return {};
}

}  // namespace posada
