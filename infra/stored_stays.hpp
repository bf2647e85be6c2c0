#pragma once

#include "events/stay_archive.hpp"
#include "infra/postgres/pool.hpp"

namespace posada {

/// Keeps the archive in the PostgreSQL schema `snapshots`, which all nodes share. The schema may be dropped at any
/// time.
class StoredStays final : public StayArchive {
public:
    explicit StoredStays(const std::string& database_url);

    std::future<Result<>> store(ArchiveMark mark, Receipt next, std::vector<ArchivedStay> stays) override;
    Result<std::vector<ArchivedStay>> find(ArchiveMark mark, const std::vector<Uuid>& ids) override;

private:
    Result<> write(ArchiveMark mark, Receipt next, const std::vector<ArchivedStay>& stays);

    pg::Pool db_;
};

}  // namespace posada
