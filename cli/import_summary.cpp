#include "cli/import_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "domain/text_form.hpp"

namespace posada::cli {
namespace {

/// The most items shown from each list. `--json` shows the rest.
constexpr std::size_t items_summarised = 20;

std::string joined_texts(const json::Value& list, std::string_view between) {
    std::string text;
    for (const auto& item : list.children) text.append(text.empty() ? "" : between).append(item.text);
    return text;
}

std::string summary_of_columns(json::Value& report) {
    auto text = fmt::format("Read as {} {}\n", report["fileType"].text, report["encoding"].text);
    if (const auto layout = report["layout"].text; !layout.empty()) text += fmt::format("Layout: {}\n", layout);
    for (auto& mapped : report["mapping"].children) {
        const bool is_set = mapped["columns"].children.empty();
        text += fmt::format("  {:<20} {} {}\n", mapped["field"].text, is_set ? " =" : "<-",
                            is_set ? mapped["value"].text : joined_texts(mapped["columns"], " + "));
    }
    const auto unused = joined_texts(report["unusedColumns"], ", ");
    return unused.empty() ? text : text + fmt::format("Unused columns: {}\n", unused);
}

std::string summary_of_list(json::Value list, std::size_t count, const auto& line_for) {
    std::string text;
    list.children.resize(std::min(list.children.size(), items_summarised));
    for (auto& item : list.children) text += line_for(item) + '\n';
    if (count > list.children.size())
        text += fmt::format("… and {} more; --json lists them\n", count - list.children.size());
    return text;
}

std::string rejection_line(json::Value& rejected) {
    std::vector<std::string> reasons;
    for (const auto& field : rejected["errors"].children)
        reasons.push_back(field.key + ' ' + joined_texts(field, " and "));
    return fmt::format("Row {} rejected: {}", rejected["row"].text, fmt::join(reasons, "; "));
}

std::string oversold_line(json::Value& night) {
    return fmt::format("Oversold on {}: {} rooms of {} taken, type {}, lodging {}", night["night"].text,
                       night["taken"].text, night["units"].text, night["roomType"].text, night["lodgingId"].text);
}

std::string conflict_line(json::Value& conflict) {
    return fmt::format("Row {} was changed in Posada too, which kept: {}", conflict["row"].text,
                       joined_texts(conflict["kept"], ", "));
}

std::string summary_of_remarks(json::Value& report) {
    std::string text;
    for (const auto& [member, label] : {std::pair("newRegions", "regions"), std::pair("newCategories", "categories"),
                                        std::pair("newSpots", "spots")}) {
        auto names = report[member];
        const auto count = names.children.size();
        names.children.resize(std::min(count, items_summarised));
        if (count == 0) continue;
        text += fmt::format("New {} ({}): {}{}\n", label, count, joined_texts(names, ", "),
                            count > items_summarised ? ", …" : "");
    }
    std::map<std::string, int> closed;
    for (auto& row : report["incomplete"].children) ++closed[joined_texts(row["missing"], ", ")];
    for (const auto& [missing, rows] : closed) text += fmt::format("Closed ({}), for want of: {}\n", rows, missing);
    for (auto& warning : report["warnings"].children) {
        text += "Note: " + warning["message"].text;
        if (warning["rows"].text != "0")
            text += fmt::format(" (rows: {}, from row {})", warning["rows"].text, warning["firstRow"].text);
        text += '\n';
    }
    return text;
}

}  // namespace

std::string import_summary(json::Value report, bool dry_run) {
    const auto count = [&](std::string_view name) { return parse_integer<std::size_t>(report[name].text).value_or(0); };
    auto text = summary_of_columns(report);
    text += summary_of_remarks(report);
    text += summary_of_list(report["oversold"], count("oversoldCount"), oversold_line);
    text += summary_of_list(report["conflicts"], count("conflictCount"), conflict_line);
    text += summary_of_list(report["rejected"], count("rejectedCount"), rejection_line);
    text += fmt::format("{} rows: {} created, {} updated, {} unchanged, {} rejected", count("rows"), count("created"),
                        count("updated"), count("unchanged"), count("rejectedCount"));
    if (count("conflictCount") > 0) text += fmt::format(", {} in conflict", count("conflictCount"));
    if (count("skipped") > 0) text += fmt::format(", {} skipped", count("skipped"));
    return text + (dry_run ? ". A dry run: nothing was written.\n" : ".\n");
}

}  // namespace posada::cli
