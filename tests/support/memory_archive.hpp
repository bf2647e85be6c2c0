#pragma once

#include <map>
#include <set>

#include "events/stay_archive.hpp"

namespace posada::test {

/// Keeps the archive of one partition in memory.
struct MemoryArchive : StayArchive {
    struct Contents {
        std::map<Uuid, std::map<Position, std::string>> stays;
        std::set<Receipt> receipts;
    };

    std::future<Result<>> store(ArchiveMark mark, Receipt next, std::vector<ArchivedStay> stays) override {
        if (mark.receipt == 0 && !is_down) {
            contents = {.receipts = {0}};
        }
        const auto checked = check(mark);
        if (checked) {
            for (auto& [id, bytes] : stays) contents.stays[id][mark.position] = std::move(bytes);
            contents.receipts.insert(next);
        }
        std::promise<Result<>> stored;
        stored.set_value(checked);
        return stored.get_future();
    }

    Result<std::vector<ArchivedStay>> find(ArchiveMark mark, const std::vector<Uuid>& ids) override {
        TRY(check(mark));
        std::vector<ArchivedStay> found;
        for (const auto id : ids) {
            const auto& forms = contents.stays[id];
            const auto later = forms.upper_bound(mark.position);
            if (later != forms.begin()) found.push_back({.id = id, .bytes = std::prev(later)->second});
        }
        return found;
    }

    [[nodiscard]] Result<> check(ArchiveMark mark) const {
        if (is_down) return refuse(Code::unavailable, "the archive is down");
        if (!contents.receipts.contains(mark.receipt)) return refuse(Code::not_found, "the archive is lost");
        return {};
    }

    Contents contents;
    bool is_down = false;
};

}  // namespace posada::test
