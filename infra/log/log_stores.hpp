#pragma once

#include "domain/embedded_file.hpp"
#include "infra/log/log_store.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

std::span<const EmbeddedFile> log_migrations();

/// For reading only.
std::unique_ptr<LogStore> store_reading(std::unique_ptr<EventLog> log);
/// Takes every partition first, so that nothing which an interrupted copy had sent can count later.
Result<std::unique_ptr<LogStore>> store_writing(std::unique_ptr<EventLog> log);

/// A new embedded log in the schema `log_draft`, to be renamed `log` once it is whole.
/// Goes on with the draft that is there if it has that many partitions, or else starts one. It keeps using `db`.
Result<std::unique_ptr<LogStore>> draft_embedded_log(pg::Connection& db, int partitions);

}  // namespace posada
