#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "domain/embedded_file.hpp"

namespace posada::importing {

/// One section of vocabulary.txt. Its phrases are in the form that `plain_words` gives.
struct Words {
    /// In the file's order.
    std::vector<std::string> phrases;
    std::map<std::string, std::vector<std::string>> by_label;

    /// `words` must be in the same form.
    [[nodiscard]] bool has(std::string_view words) const;
    /// Whether one of the phrases is a part of the text.
    [[nodiscard]] bool occur_in(std::string_view text) const;
    void add(const std::string& label, std::string_view written);

private:
    std::set<std::string, std::less<>> exact_;
    /// What comes before and after the `*` of a phrase.
    std::vector<std::pair<std::string, std::string>> patterns_;
};

using Vocabulary = std::map<std::string, Words, std::less<>>;

/// Every section, by its name.
const Vocabulary& vocabulary();
/// It throws if there is no such section.
const Words& words_for(const std::string& section);

/// Like `words_of`, but a capital does not start a word.
std::string plain_words(std::string_view text);

/// Sections such as `month 1` to `month 12`, each of which stands for one meaning.
class Meanings {
public:
    Meanings(std::string_view prefix, const std::vector<std::string>& names);
    /// The sections are numbered from 1.
    Meanings(std::string_view prefix, int count);

    /// The place, from 0, of the section that has the words.
    [[nodiscard]] std::optional<int> find(std::string_view words) const;

private:
    std::vector<const Words*> sections_;
};

std::span<const EmbeddedFile> vocabulary_files();

}  // namespace posada::importing
