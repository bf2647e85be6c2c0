#include "infra/vault/guest_index.hpp"

#include <boost/algorithm/string/erase.hpp>

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/checkpoints.hpp"
#include "infra/crypto.hpp"
#include "infra/vault/installation.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view guest_index_flag = "guest index";
/// Words that agree in this many bytes count as the same.
constexpr std::size_t max_indexed_bytes = 30;

/// The last digits, the last one first, so that a number is found with or without its country and area. It is empty if
/// there are too few to tell.
std::string phone_ending(std::string_view phone) {
    constexpr std::size_t fewest = 6;
    constexpr std::size_t most = 8;
    std::string digits;
    for (const char c : phone) {
        if (c >= (digits.empty() ? '1' : '0') && c <= '9') digits += c;
    }
    std::ranges::reverse(digits);
    return digits.size() < fewest ? "" : digits.substr(0, most);
}

bool could_be_phone(std::string_view text) {
    return text.find_first_not_of("0123456789+-./() ") == std::string_view::npos;
}

/// The name, and the ways in which it is also typed as one word: without an apostrophe, or in a script without spaces.
std::string spellings_of(const Contact& contact) {
    const auto name = fold(contact.first_name + ' ' + contact.last_name);
    auto spellings = name + ' ' + boost::erase_all_copy(boost::erase_all_copy(name, "'"), "’");
    return is_plain_ascii(name) ? spellings : spellings + ' ' + contact.last_name + contact.first_name;
}

std::string_view bytes_of(const Uuid::Bytes& digest, std::size_t count) {
    return {reinterpret_cast<const char*>(digest.data()), count};
}

}  // namespace

std::string GuestWords::whole(std::string_view kind, std::string_view text) const {
    return fmt::format("'{}'", crypto::to_base64(bytes_of(secrets_.digest({kind, fold(text)}), 12)));
}

std::string GuestWords::by_starts(std::string_view kind, std::string_view text) const {
    std::string digests;
    // Three bytes are four whole characters of Base64.
    for (std::size_t length = 1; length <= std::min(text.size(), max_indexed_bytes); ++length)
        digests += bytes_of(secrets_.digest({kind, text.substr(0, length)}), 3);
    return fmt::format("'{}'", crypto::to_base64(digests));
}

std::string GuestWords::of_email(std::string_view email) const {
    return whole("guest's address", email);
}

std::string GuestWords::of_reference(std::string_view reference) const {
    return whole("reference", reference);
}

std::string GuestWords::of_contact(const Contact& contact) const {
    std::vector<std::string> words;
    for (const auto& word : keywords(spellings_of(contact))) words.push_back(by_starts("guest's name", word));
    if (!contact.email.empty()) words.push_back(of_email(contact.email));
    if (const auto ending = phone_ending(contact.phone.value_or("").value_or("")); !ending.empty())
        words.push_back(by_starts("guest's phone", ending));
    return fmt::format("{}", fmt::join(words, " "));
}

std::string GuestWords::query(std::string_view text) const {
    std::vector<std::string> starts;
    for (const auto& word : keywords(text)) starts.push_back(by_starts("guest's name", word) + ":*");
    std::vector ways{of_email(text), of_reference(text)};
    if (!starts.empty()) ways.push_back(fmt::format("({})", fmt::join(starts, " & ")));
    if (const auto ending = phone_ending(text); !ending.empty() && could_be_phone(text))
        ways.push_back(by_starts("guest's phone", ending) + ":*");
    return fmt::format("{}", fmt::join(ways, " | "));
}

void want_guest_index(pg::Pool& db) {
    store_if_absent(db, guest_index_flag, "wanted");
}

bool is_guest_index_wanted(pg::Pool& db) {
    return stored_value(db, guest_index_flag).has_value();
}

LogPoint guest_index_point(pg::Connection& db) {
    return furthest_point(
        db.run("SELECT partition, position, bookmark, 0 FROM vault.checkpoints WHERE projection = $1", guest_projection)
            .all<Checkpoint>());
}

}  // namespace posada::vault
