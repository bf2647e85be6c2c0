#include "workflows/imports/files/vocabulary.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

Vocabulary parse_vocabulary(std::string_view text) {
    Vocabulary sections;
    std::string section;
    for (const auto line : split(text, '\n')) {
        if (line.empty() || line.starts_with('#')) continue;
        if (line.starts_with('[')) {
            section = line.substr(1, line.size() - 2);
            continue;
        }
        const auto colon = line.find(':');
        const std::string label(line.substr(0, colon));
        for (const auto phrase : split(line.substr(colon + 1), ',')) sections[section].add(label, phrase);
    }
    return sections;
}

}  // namespace

std::string plain_words(std::string_view text) {
    return words_of(fold(text));
}

void Words::add(const std::string& label, std::string_view written) {
    if (const auto star = written.find('*'); star != std::string_view::npos) {
        const auto after = plain_words(written.substr(star));
        patterns_.emplace_back(plain_words(written.substr(0, star)) + ' ', after.empty() ? "" : ' ' + after);
        return;
    }
    phrases.push_back(plain_words(written));
    by_label[label].push_back(phrases.back());
    exact_.insert(phrases.back());
}

bool Words::has(std::string_view words) const {
    return exact_.contains(words) || std::ranges::any_of(patterns_, [&](const auto& pattern) {
               return words.starts_with(pattern.first) && words.ends_with(pattern.second);
           });
}

bool Words::occur_in(std::string_view text) const {
    const auto folded = fold(text);
    return std::ranges::any_of(phrases, [&](const auto& phrase) { return folded.contains(phrase); });
}

const Vocabulary& vocabulary() {
    static const auto sections = parse_vocabulary(vocabulary_files().front().content);
    return sections;
}

const Words& words_for(const std::string& section) {
    return vocabulary().at(section);
}

Meanings::Meanings(std::string_view prefix, const std::vector<std::string>& names) {
    for (const auto& name : names) sections_.push_back(&words_for(fmt::format("{}{}", prefix, name)));
}

Meanings::Meanings(std::string_view prefix, int count) {
    for (int number = 1; number <= count; ++number)
        sections_.push_back(&words_for(fmt::format("{}{}", prefix, number)));
}

std::optional<int> Meanings::find(std::string_view words) const {
    const auto found = std::ranges::find_if(sections_, [&](const Words* section) { return section->has(words); });
    return found != sections_.end() ? std::optional(static_cast<int>(found - sections_.begin())) : std::nullopt;
}

}  // namespace posada::importing
