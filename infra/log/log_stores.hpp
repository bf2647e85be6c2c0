#pragma once

#include "domain/embedded_file.hpp"
#include "infra/log/log_store.hpp"
#include "infra/postgres/connection.hpp"

namespace posada {

std::span<const EmbeddedFile> log_migrations();

/// Wraps a log as a read-only store.
std::unique_ptr<LogStore> store_reading(std::unique_ptr<EventLog> log);
/// Wraps a log as a writable store. It takes every partition first, so that late records from an interrupted copy
/// cannot count.
Result<std::unique_ptr<LogStore>> store_writing(std::unique_ptr<EventLog> log);

/// Opens a new embedded log in the schema `log_draft`, which is to be renamed `log` once it is complete. An existing
/// draft is resumed if it has the same number of partitions, and replaced otherwise. The store keeps using `db`.
Result<std::unique_ptr<LogStore>> draft_embedded_log(pg::Connection& db, int partitions);

}  // namespace posada
